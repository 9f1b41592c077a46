package org.ipla.prox.function;

import java.util.List;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.solver.DescentProx;

/**
 * Estimates the multipliers of the prox of Σ g_k(K_k y), by the proximal method of multipliers (Rockafellar, 1976).
 *
 * <p>Many rows on a few ill-scaled columns, as in a quantile regression, stall an ascent on the dual. Here each g_k is
 * replaced by its Moreau envelope, and L-BFGS minimises the sum over those few columns. Nothing is certified.
 */
final class AugmentedLagrangian implements Potential {
    private static final double FIRST_PENALTY = 100;
    private static final double GROWTH = 10;
    private static final int ROUNDS_AT_LAST_PENALTY = 3;
    /** In multiples of τ, so that the proximal term holds a round back by little. */
    private static final double LONG_STEP = 1e3;

    private final List<Multiplier> multipliers;
    private final double[] x;
    private final double tau;
    private double penalty;

    AugmentedLagrangian(List<Term> terms, double[] x, double tau) {
        multipliers = terms.stream().map(Multiplier::new).toList();
        this.x = x;
        this.tau = tau;
    }

    /**
     * Returns a multiplier for each term.
     *
     * @param lastPenalty how many times stiffer than |y − x|²/2τ the envelopes become
     * @throws NumericalException if they overflow
     */
    List<Multiplier> multipliers(double[] start, double lastPenalty) {
        Prox solver = DescentProx.uncertified(this);
        double[] y = start.clone();
        double[] gradient = new double[y.length];
        penalty = FIRST_PENALTY;
        for (int rounds = 0; rounds < ROUNDS_AT_LAST_PENALTY; rounds += penalty == lastPenalty ? 1 : 0) {
            solver.approximate(y, LONG_STEP * tau, 0, y);
            gradient(y, gradient);
            multipliers.forEach(multiplier -> multiplier.accept(0));
            penalty = Math.min(lastPenalty, GROWTH * penalty);
        }
        return multipliers;
    }

    @Override
    public int dimension() {
        return x.length;
    }

    @Override
    public double value(double[] y) {
        gradient(y, new double[y.length]);
        return Math.pow(Vectors.distance(y, x), 2) / (2 * tau)
                + multipliers.stream().mapToDouble(Multiplier::envelope).sum();
    }

    /** The gradient of an envelope is a step of its multiplier. */
    @Override
    public void gradient(double[] y, double[] out) {
        Vectors.combine(1 / tau, y, -1 / tau, x, out);
        for (Multiplier multiplier : multipliers) {
            multiplier.step(y, penalty / tau, out);
        }
    }
}
