package org.ipla.prox.composite;

import static org.ipla.prox.internal.Vectors.EPSILON;

import org.ipla.prox.NumericalException;
import org.ipla.prox.Prox;
import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.solver.Patience;

/**
 * Minimises φ(y) + g(Ky), where φ(y) = f(y) + |y − x|²/(2τ), by Chambolle and Pock's primal–dual iteration in the metric
 * of a {@link FourierStep}. It is over-relaxed, and its weight ρ follows the ratio of the dual to the primal movement. It
 * carries the force −∇φ(y) − Kᵀp and solves for the change in y, so that a step's rounding shrinks as it converges.
 *
 * <p><b>Certificate.</b> The duality gap at (z, p) has two parts, neither negative: the slack s = g(Kz) + g*(p) − p·Kz,
 * and at most r²/(2μ), where r = |∇φ(z) + Kᵀp| and φ is μ-strongly convex. Kᵀp is an s-subgradient of the penalty, so e =
 * |z − prox(x)| obeys μe² ≤ re + s. That root is never above √(2·gap/μ), and needs no difference of two objectives.
 */
final class PrimalDual implements Prox, BoundBasis.Proven {
    private static final double RELAXATION = 1.7;
    private static final int MIN_EPOCH = 5;
    private static final double MAX_REWEIGHTING = 10;
    // Where ρ is far too large the two movements are equal, so it aims at a dual one that is the larger.
    private static final double BALANCE = 0.75;
    // Above this τρ‖K‖² the penalty shapes the answer, and a start that leaves it out is worse than x.
    private static final double PENALTY_DOMINATES = 100;
    // A step's roundings of p and Kᵀp, in units of εβ a pixel. Relaxation keeps a pixel's p within 6β.
    private static final double DUAL_ROUNDINGS = 256;

    private final TvDeblurring potential;
    private final FourierStep step;
    private final VariationStep dual;
    private final Patience patience = new Patience();
    // A bound on ‖K‖².
    private final double squaredNorm;
    private final double[] gradientAtZero;
    private final double[] bestY;
    private final double[] move;
    private final double[] force;
    private final double[] nextForce;
    private double rho;
    private int iterations;

    PrimalDual(TvDeblurring potential) {
        this.potential = potential;
        Deblurring data = potential.data();
        step = data.margin.length > 0 ? new MarginStep(data) : new FourierStep(data);
        dual = new VariationStep(potential.weight(), data.blur.rows, data.blur.columns);
        squaredNorm = data.blur.rows == 1 || data.blur.columns == 1 ? 4 : 8;
        gradientAtZero = new double[data.dimension()];
        bestY = new double[gradientAtZero.length];
        move = new double[bestY.length];
        force = new double[bestY.length];
        nextForce = new double[bestY.length];
        data.gradient(move, gradientAtZero);
    }

    @Override
    public double approximate(double[] x, double tau, double delta, double[] y) {
        Require.length("the output", move.length, y);
        begin(Require.length("the point", move.length, x), Require.positive("tau", tau), delta, y);
        double best = Double.POSITIVE_INFINITY;
        double bestRho = rho;
        int epochEnd = MIN_EPOCH;
        // A solve that ends at its opening, as the last one foretells, hands on its p′ as it is.
        double relaxation = step.rho == 0 && iterations <= 1 ? 1 : RELAXATION;
        for (iterations = 1; ; iterations++) {
            dual.measuring = iterations >= epochEnd;
            double slack = dual.ascend(y, rho, move, step.rho, relaxation, nextForce);
            step.rounding += DUAL_ROUNDINGS * EPSILON * potential.weight() * Math.sqrt(y.length);
            double residual = step.residual(nextForce, delta / tau - slack / delta - step.rounding);
            double bound = bound(residual + step.rounding, slack, tau);
            if (!(bound < Double.POSITIVE_INFINITY)) {
                dual.forget();
                rho = 0;
                throw new NumericalException("the gradient or the penalty is NaN or overflows at " + Vectors.show(y));
            }
            if (bound <= delta) {
                return bound;
            }
            if (bound < best) {
                best = bound;
                bestRho = rho;
                Vectors.copy(y, bestY);
            }
            if (bound <= 1.5 * bound(step.rounding, 0, tau) || isExhausted(delta, bound)) {
                rho = bestRho;
                Vectors.copy(bestY, y);
                return best;
            }
            relax(y, relaxation);
            relaxation = RELAXATION;
            if (dual.measuring) {
                reweight(Math.sqrt(BALANCE * dual.imbalance()));
                epochEnd = iterations + Math.max(MIN_EPOCH, iterations / 10);
            }
            descend(y);
        }
    }

    @Override
    public int iterations() {
        return iterations + step.innerIterations;
    }

    private void begin(double[] x, double tau, double delta, double[] y) {
        step.begin(tau, delta);
        patience.reset();
        if (rho == 0) {
            // The first guess is β over the mean slope of x.
            double guess = potential.weight() * potential.weight() * x.length / potential.variation(x);
            rho = Double.isFinite(guess) ? Math.min(guess, 1e6 / tau) : 0;
        }
        reweight(1);
        dual.adjoint(nextForce);
        if (tau * rho * squaredNorm <= PENALTY_DOMINATES) {
            // The opening is the minimiser for the last prox's p, at which many solves end.
            double convexity = 1 / tau;
            for (int i = 0; i < x.length; i++) {
                y[i] = convexity * x[i] - gradientAtZero[i] - nextForce[i];
            }
            step.solve(y, 0, y);
        } else {
            potential.data().gradient(x, force);
            Vectors.combine(-1, force, -1, nextForce, force);
            Vectors.copy(x, y);
            step.rounding += 2 * step.filterError * step.stiffness() * Vectors.norm(x);
            descend(y);
        }
    }

    private void descend(double[] y) {
        step.solve(force, rho, move);
        Vectors.addScaled(y, 1, move, y);
        step.rounding += 4 * EPSILON * step.stiffness() * Vectors.norm(y);
    }

    /** The force is affine in y and p, so it is relaxed with them. An opening leaves none, and y stays. */
    private void relax(double[] y, double factor) {
        if (step.rho == 0) {
            Vectors.scale(factor, nextForce, force);
        } else {
            Vectors.combine(1 - factor, force, factor, nextForce, force);
            Vectors.addScaled(y, factor - 1, move, y);
        }
        step.relax(step.rho == 0 ? 1 : factor);
    }

    /** At the least ρ the metric, whose eigenvalues average ‖K‖²/2, weighs as much as the convexity. */
    private void reweight(double change) {
        double limited = Double.isNaN(change) ? 1 : Math.max(1 / MAX_REWEIGHTING, Math.min(MAX_REWEIGHTING, change));
        rho = Math.max(2 / (step.tau * squaredNorm), rho * limited);
    }

    private double bound(double residual, double slack, double tau) {
        double half = tau * residual * (1 + Vectors.normError(move.length)) / 2;
        return (half + Math.hypot(half, Math.sqrt(tau * slack))) * (1 + 8 * EPSILON);
    }

    /** A δ that was asked for gets far more patience than δ = 0, which can only end by giving up. */
    private boolean isExhausted(double delta, double bound) {
        double limit = delta > 0
                ? Math.max(5000, Math.min(1e6, 1e10 / move.length))
                : Math.max(200, Math.min(2e4, 1e8 / move.length));
        return iterations() >= limit || patience.isStalled(bound, delta > 0 ? 500 : 100);
    }
}
