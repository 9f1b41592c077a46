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

    private final List<Term> terms;
    private final double[] x;
    private final double tau;
    private final double[][] p;
    private final double[][] next;
    private final double[][] nearest;
    private double penalty;

    AugmentedLagrangian(List<Term> terms, double[] x, double tau) {
        this.terms = terms;
        this.x = x;
        this.tau = tau;
        p = zeros();
        next = zeros();
        nearest = zeros();
    }

    /**
     * Returns a multiplier for each term.
     *
     * @param lastPenalty how many times stiffer than |y − x|²/2τ the envelopes become
     * @throws NumericalException if they overflow
     */
    double[][] multipliers(double[] start, double lastPenalty) {
        Prox solver = DescentProx.uncertified(this);
        double[] y = start.clone();
        double[] gradient = new double[y.length];
        penalty = FIRST_PENALTY;
        for (int rounds = 0; rounds < ROUNDS_AT_LAST_PENALTY; rounds += penalty == lastPenalty ? 1 : 0) {
            solver.approximate(y, LONG_STEP * tau, 0, y);
            gradient(y, gradient);
            for (int k = 0; k < p.length; k++) {
                Vectors.copy(next[k], p[k]);
            }
            penalty = Math.min(lastPenalty, GROWTH * penalty);
        }
        return p;
    }

    @Override
    public int dimension() {
        return x.length;
    }

    @Override
    public double value(double[] y) {
        gradient(y, new double[y.length]);
        double sum = Math.pow(Vectors.distance(y, x), 2) / (2 * tau);
        for (int k = 0; k < p.length; k++) {
            // A projection may end outside its set by rounding.
            double value = terms.get(k).g().value(nearest[k]);
            sum += (Double.isFinite(value) ? value : 0) + Vectors.dot(next[k], next[k]) / (2 * stiffness(k));
        }
        return sum;
    }

    @Override
    public void gradient(double[] y, double[] out) {
        Vectors.combine(1 / tau, y, -1 / tau, x, out);
        for (int k = 0; k < p.length; k++) {
            Term term = terms.get(k);
            double rho = stiffness(k);
            double[] v = next[k];
            term.multiply(y, v);
            Vectors.addScaled(v, 1 / rho, p[k], v);
            term.g().prox(v, 1 / rho, 0, nearest[k]);
            for (int i = 0; i < v.length; i++) {
                v[i] = rho * (v[i] - nearest[k][i]);
            }
            term.addAdjoint(v, out);
        }
    }

    private double stiffness(int k) {
        double norm = terms.get(k).norm();
        return penalty / (tau * norm * norm);
    }

    private double[][] zeros() {
        return terms.stream().map(term -> new double[term.g().dimension()]).toArray(double[][]::new);
    }
}
