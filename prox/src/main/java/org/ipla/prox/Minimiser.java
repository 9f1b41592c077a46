package org.ipla.prox;

import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;

/** Finds x*, the point at which the paper centres every norm. */
public final class Minimiser {
    private static final int ROUNDS = 100;
    private static final int NON_CONVEX_ROUNDS = 2000;
    private static final int SHRINKING_OVER = 10;
    private static final double SETTLED = 1e-6;

    private Minimiser() {}

    /**
     * Returns the declared minimiser, or else one found by the proximal point method with a growing τ. That reads only
     * gradients, so a large constant in V does no harm. If V is not convex, the result is a stationary point.
     *
     * @throws NumericalException if the iterates never settle, as when exp(−V) has no finite integral
     */
    public static double[] of(Potential potential) {
        return potential
                .constants()
                .minimiser()
                .map(declared -> Require.length("the declared minimiser", potential.dimension(), declared))
                .orElseGet(() -> search(potential));
    }

    private static double[] search(Potential potential) {
        double curvature = potential.constants().curvature();
        double largestTau = curvature < 0 ? -0.5 / curvature : Double.POSITIVE_INFINITY;
        Prox prox = Prox.of(potential);
        double[] x = new double[Require.dimension(potential.dimension())];
        double[] next = new double[x.length];
        double[] moves = new double[curvature < 0 ? NON_CONVEX_ROUNDS : ROUNDS];
        for (int round = 0; round < moves.length; round++) {
            prox.approximate(x, Math.min(largestTau, Math.pow(10, round)), 0, next);
            moves[round] = Vectors.distance(x, next);
            Vectors.copy(next, x);
        }
        double last = moves[moves.length - 1];
        if (!(last <= SETTLED * Vectors.norm(x) || last <= moves[moves.length - 1 - SHRINKING_OVER] / 2)) {
            throw new NumericalException("V has no minimiser: it is still falling at " + Vectors.show(x));
        }
        return x;
    }
}
