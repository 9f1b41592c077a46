package org.ipla.prox;

import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.minimiser.LocalDescent;
import org.ipla.prox.internal.minimiser.MinimisingSequence;
import org.ipla.prox.internal.solver.DescentProx;

/** Finds x*, the point at which the paper centres every norm. */
public final class Minimiser {
    private static final double VALUE_ROUNDING = 1e-13;
    private static final int ROUNDS = 100;
    private static final int NON_CONVEX_ROUNDS = 2000;

    private Minimiser() {}

    /**
     * Returns the declared minimiser, or else one found by the proximal point method with a growing τ. That is steered by
     * gradients, so a large constant in V does no harm. If V is not convex, the result is a local minimiser: a point from
     * which a perturbation leads no lower.
     *
     * @throws NumericalException if V falls for ever along the way, as when exp(−V) has no finite integral
     */
    public static double[] of(Potential potential) {
        return potential
                .constants()
                .minimiser()
                .map(declared -> Require.length("the declared minimiser", potential.dimension(), declared))
                .orElseGet(() -> search(potential));
    }

    private static double[] search(Potential potential) {
        double[] x = new double[Require.dimension(potential.dimension())];
        Prox best = Prox.of(potential);
        Prox prox = best instanceof DescentProx descent ? descent.withoutDataProbes() : best;
        MinimisingSequence sequence = new MinimisingSequence(x);
        boolean isSmooth = potential.constants().isDifferentiable();
        try {
            followProx(potential, prox, sequence);
        } catch (NumericalException failure) {
            // The prox can fail even though V has a minimiser: on a peak, or where V is not convex.
            if (!isSmooth) {
                throw failure;
            }
            return new LocalDescent(potential).minimiserFrom(sequence.point());
        }
        if (!isSmooth) {
            return sequence.requireSettled(potential);
        }
        LocalDescent local = new LocalDescent(potential);
        return sequence.hasSettled(potential)
                ? local.confirmed(sequence.point())
                : local.minimiserFrom(sequence.point());
    }

    private static void followProx(Potential potential, Prox prox, MinimisingSequence sequence) {
        double curvature = potential.constants().curvature();
        double largestTau = curvature < 0 ? -0.5 / curvature : Double.POSITIVE_INFINITY;
        double[] next = new double[sequence.point().length];
        for (int round = 0; round < (curvature < 0 ? NON_CONVEX_ROUNDS : ROUNDS); round++) {
            prox.approximate(sequence.point(), Math.min(largestTau, Math.pow(10, round)), 0, next);
            if (Vectors.firstNonFinite(next) >= 0) {
                throw new NumericalException("the prox gave " + Vectors.show(next) + " on the way to the minimiser");
            }
            if (potential.constants().isDifferentiable() || !rises(potential, sequence.point(), next)) {
                sequence.moveTo(next);
            }
        }
    }

    /** A true prox never raises V. At a kink the solver's error grows with τ, and no gradient would lead back. */
    private static boolean rises(Potential potential, double[] from, double[] to) {
        double before = potential.value(from);
        return potential.value(to) > before + VALUE_ROUNDING * (1 + Math.abs(before));
    }
}
