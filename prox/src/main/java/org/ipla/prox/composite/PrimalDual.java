package org.ipla.prox.composite;

import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.Arrays;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Prox;
import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.solver.Patience;

/**
 * Minimises φ(y) + g(Ky), where φ(y) = f(y) + |y − x|²/(2τ), by Chambolle and Pock's primal–dual iteration in the metric
 * of a {@link FourierStep}. It is over-relaxed, and its weight ρ follows the ratio of the dual to the primal movement.
 *
 * <p><b>Certificate.</b> The duality gap at (z, p) has two parts, neither negative: the slack s = g(Kz) + g*(p) − p·Kz,
 * and at most r²/(2μ), where r = |∇φ(z) + Kᵀp| and φ is μ-strongly convex. Kᵀp is an s-subgradient of the penalty, so e =
 * |z − prox(x)| obeys μe² ≤ re + s. That root is never above √(2·gap/μ), and needs no difference of two objectives.
 */
final class PrimalDual implements Prox, BoundBasis.Proven {
    private static final double RELAXATION = 1.7;
    private static final int MIN_EPOCH = 5;
    private static final double MAX_REWEIGHTING = 10;
    // Above this τρ‖K‖² the penalty shapes the answer, and a start that leaves it out is worse than x.
    private static final double PENALTY_DOMINATES = 100;

    private final FourierStep step;
    private final TotalVariation penalty;
    private final VariationStep dualStep;
    private final Patience patience = new Patience();
    // A bound on ‖K‖².
    private final double squaredNorm;
    private final double[] y;
    private final double[] nextY;
    private final double[] epochY;
    private final double[] epochP;
    // A solve ends by exchanging each of these with its next value.
    private double[] p;
    private double[] nextP;
    private double[] adjoint;
    private double[] nextAdjoint;
    private double rho;
    private double convexity;
    private int iterations;

    PrimalDual(Deblurring data, TotalVariation penalty) {
        Blur blur = data.blur;
        int dimension = data.dimension();
        this.penalty = penalty;
        step = new FourierStep(data);
        dualStep = new VariationStep(penalty.weight(), blur.rows, blur.columns);
        squaredNorm = blur.rows == 1 || blur.columns == 1 ? 4 : 8;
        y = new double[dimension];
        nextY = new double[dimension];
        epochY = new double[dimension];
        p = new double[2 * dimension];
        nextP = new double[p.length];
        epochP = new double[p.length];
        adjoint = new double[dimension];
        nextAdjoint = new double[dimension];
    }

    @Override
    public double approximate(double[] x, double tau, double delta, double[] out) {
        begin(Require.length("the point", y.length, x), tau, delta);
        double best = Double.POSITIVE_INFINITY;
        double bestRho = rho;
        patience.reset();
        int epochEnd = MIN_EPOCH;
        for (iterations = 1; ; iterations++) {
            double slack = dualStep.ascend(iterations == 1 ? nextY : y, nextY, p, rho, nextP);
            dualStep.adjoint(nextP, nextAdjoint);
            double residual = step.residual(nextAdjoint);
            double rounding = step.rounding() + 16 * EPSILON * Math.sqrt(squaredNorm) * Vectors.norm(nextP);
            double bound = bound(residual + step.marginBound() + rounding, slack);
            if (bound > delta && bound(residual + step.marginEstimate() + rounding, slack) <= delta) {
                bound = bound(step.wholeResidual() + rounding, slack);
            }
            if (!(bound < Double.POSITIVE_INFINITY)) {
                throw failure();
            }
            if (bound < best) {
                best = bound;
                bestRho = rho;
                Vectors.copy(nextY, out);
            }
            if (bound <= delta || bound <= 1.5 * bound(rounding, 0) || isExhausted(delta, bound)) {
                break;
            }
            if (iterations == 1) {
                // Many solves end at their opening, so y is only set now.
                Vectors.copy(nextY, y);
                markEpoch();
            } else if (iterations >= epochEnd) {
                reweight();
                epochEnd = iterations + Math.max(MIN_EPOCH, iterations / 10);
            }
            advance();
        }
        keepDual();
        rho = bestRho;
        return best;
    }

    @Override
    public int iterations() {
        return iterations + step.innerIterations();
    }

    /** Sets {@code from += factor * (target − from)}. */
    static void moveToward(double[] target, double factor, double[] from) {
        for (int i = 0; i < from.length; i++) {
            from[i] += factor * (target[i] - from[i]);
        }
    }

    private void begin(double[] x, double tau, double delta) {
        convexity = Math.nextDown(1 / Require.positive("tau", tau));
        rho = Math.max(rho > 0 ? rho : firstWeight(x), minWeight());
        if (tau * rho * squaredNorm <= PENALTY_DOMINATES) {
            step.open(x, tau, adjoint, delta / 4, nextY);
        } else {
            step.openAt(x, tau);
            Vectors.copy(x, nextY);
        }
    }

    private void keepDual() {
        double[] spare = p;
        p = nextP;
        nextP = spare;
        spare = adjoint;
        adjoint = nextAdjoint;
        nextAdjoint = spare;
    }

    /** Guesses ρ as the curvature of the parabola that meets the penalty at x. */
    private double firstWeight(double[] x) {
        Arrays.fill(y, 0);
        double size = step.distance(x, y);
        double guess = penalty.value(x) / (size * size);
        return Double.isFinite(guess) ? Math.min(guess, 1e6 * minWeight()) : 0;
    }

    /** At this ρ the metric, whose eigenvalues average ‖K‖²/2, weighs as much as the convexity. */
    private double minWeight() {
        return 2 * convexity / squaredNorm;
    }

    private void advance() {
        moveToward(nextY, RELAXATION, y);
        moveToward(nextP, RELAXATION, p);
        moveToward(nextAdjoint, RELAXATION, adjoint);
        step.relax(RELAXATION);
        step.descend(y, adjoint, rho, nextY);
    }

    private void reweight() {
        double change = Math.sqrt(Vectors.distance(nextP, epochP) / step.distance(nextY, epochY) / rho);
        if (!Double.isNaN(change)) {
            double limited = Math.max(1 / MAX_REWEIGHTING, Math.min(MAX_REWEIGHTING, change));
            rho = Math.max(minWeight(), rho * limited);
        }
        markEpoch();
    }

    private void markEpoch() {
        Vectors.copy(nextY, epochY);
        Vectors.copy(nextP, epochP);
    }

    private double bound(double residual, double slack) {
        double half = residual * (1 + Vectors.normError(y.length)) / (2 * convexity);
        return (half + Math.hypot(half, Math.sqrt(slack / convexity))) * (1 + 8 * EPSILON);
    }

    /** A δ that was asked for gets far more patience than δ = 0, which can only end by giving up. */
    private boolean isExhausted(double delta, double bound) {
        double limit = delta > 0
                ? Math.max(5000, Math.min(1e6, 1e10 / y.length))
                : Math.max(200, Math.min(2e4, 1e8 / y.length));
        return iterations() >= limit || patience.isStalled(bound, delta > 0 ? 500 : 100);
    }

    private NumericalException failure() {
        Arrays.fill(p, 0);
        Arrays.fill(adjoint, 0);
        rho = 0;
        return new NumericalException("the gradient or the penalty is NaN or overflows at " + Vectors.show(nextY));
    }
}
