package org.ipla.prox.function;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Premise;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.solver.Patience;
import org.jspecify.annotations.Nullable;

/**
 * The prox of Σ g_k(K_k y), by accelerated proximal gradient ascent on the dual (Beck and Teboulle, 2014), with
 * backtracking and restarts.
 *
 * <p>One term without a matrix stays in the primal, where y = its prox at x − τΣKᵀp; a term with a wall is preferred, since
 * y then obeys it exactly. Each other term has a {@link Multiplier}. The bound comes from the {@link Defects} of the
 * primal–dual pair, so it holds however the iteration went. At a kink the slack is linear in the rounding, and so the bound
 * cannot fall much below √ε of the problem's size.
 */
final class DualAscent implements BoundBasis.Source {
    private static final double STEP_GROWTH = 1.1;
    private static final double MAX_STEP = 1e6;
    // Rounding breaks a run of momentum sooner than this. A longer one is crossing a flat stretch of the dual, where
    // the bound stands still.
    private static final int LONG_RUN = 200;
    // An augmented Lagrangian costs about as much as this many iterations, in at most this many dimensions.
    private static final int SLOW = 1000;
    private static final int STALLED = 8000;
    private static final int FEW_COLUMNS = 50;

    /** The defects of the latest answer. */
    final Defects best = new Defects();

    int iterations;

    private final @Nullable ConvexFunction primal;
    private final Multiplier[] multipliers;
    private final List<Term> dualTermsFirst;
    private final int additions;
    private final double[] x;
    private final double[] y;
    private final double[] adjoint;
    private final double[] aheadAdjoint;
    private final double[] nextAdjoint;
    private final Defects current = new Defects();
    private final Patience patience = new Patience();

    DualAscent(int dimension, List<Term> terms) {
        List<Term> dual = new ArrayList<>(terms);
        Optional<Term> kept = terms.stream().filter(Term::isDirect).max(Comparator.comparing(Term::hasWall));
        kept.ifPresent(dual::remove);
        primal = kept.map(Term::g).orElse(null);
        multipliers = dual.stream().map(Multiplier::new).toArray(Multiplier[]::new);
        dualTermsFirst = Stream.concat(dual.stream(), kept.stream()).toList();
        additions = dual.stream().mapToInt(Term::additions).sum();
        x = new double[dimension];
        y = new double[dimension];
        adjoint = new double[dimension];
        aheadAdjoint = new double[dimension];
        nextAdjoint = new double[dimension];
    }

    @Override
    public BoundBasis basis() {
        boolean isEstimated = Arrays.stream(multipliers).anyMatch(Multiplier::isEstimated);
        BoundBasis own = isEstimated ? BoundBasis.PROVEN.and(Premise.ESTIMATED_MULTIPLIER) : BoundBasis.PROVEN;
        return dualTermsFirst.stream().map(Term::g).map(BoundBasis::statedBy).reduce(own, BoundBasis::and);
    }

    /** Drops the warm start, and returns this solver. */
    DualAscent forget() {
        for (Multiplier multiplier : multipliers) {
            Arrays.fill(multiplier.p, 0);
        }
        return this;
    }

    /** As {@link ConvexFunction#prox}, starting from the previous multipliers. */
    double solve(double[] point, double tau, double delta, double[] out) {
        begin(point);
        double safeStep = 1.0 / Math.max(1, multipliers.length);
        double step = safeStep;
        double bestBound = POSITIVE_INFINITY;
        patience.reset();
        int run = 0;
        for (iterations = 1; ; iterations++) {
            double error = respond(tau, delta);
            while (!ascend(error, step, tau) && step > safeStep) {
                step = Math.max(safeStep, step / 2);
            }
            double bound = certify(error, tau);
            if (bound < bestBound) {
                bestBound = bound;
                best.set(current.displacement, current.residual, current.slack);
                Vectors.copy(y, out);
            }
            double alignment = 0;
            boolean settled = true;
            for (Multiplier multiplier : multipliers) {
                alignment += multiplier.alignment();
                settled &= multiplier.isSettled();
            }
            run = alignment < 0 ? 0 : run + 1;
            accept(Math.max(0, (run - 1.0) / (run + 2)));
            if (run >= LONG_RUN) {
                patience.renew();
            }
            if (bound <= delta || settled || patience.isOver(bound)) {
                return bestBound;
            }
            step = Math.min(MAX_STEP, step * STEP_GROWTH);
            if (x.length <= FEW_COLUMNS && (iterations == SLOW || iterations == STALLED)) {
                jump(out, tau, iterations == SLOW ? 1e9 : 1e12);
                run = 0;
                patience.renew();
            }
        }
    }

    /** Restarts from the multipliers of an {@link AugmentedLagrangian}, unless that fails. */
    private void jump(double[] start, double tau, double penalty) {
        List<Multiplier> estimates;
        try {
            estimates = new AugmentedLagrangian(dualTermsFirst, x, tau).multipliers(start, penalty);
        } catch (NumericalException overflow) {
            return;
        }
        for (int k = 0; k < multipliers.length; k++) {
            Vectors.copy(estimates.get(k).p, multipliers[k].p);
        }
        begin(x);
    }

    private void begin(double[] point) {
        Vectors.copy(point, x);
        Arrays.fill(adjoint, 0);
        for (Multiplier multiplier : multipliers) {
            multiplier.begin(adjoint);
        }
        Vectors.copy(adjoint, aheadAdjoint);
    }

    /** Sets y to the primal point of the extrapolated multipliers, and returns its error. */
    private double respond(double tau, double delta) {
        Vectors.addScaled(x, -tau, aheadAdjoint, y);
        double rounding = EPSILON * (Vectors.norm(y) + tau * Vectors.norm(aheadAdjoint));
        return primal == null ? rounding : rounding + primal.prox(y, tau, multipliers.length == 0 ? delta : 0, y);
    }

    /** Steps every multiplier, and says if the step was short enough for the dual's curvature along it. */
    private boolean ascend(double error, double step, double tau) {
        Arrays.fill(nextAdjoint, 0);
        double squaredMove = 0;
        for (Multiplier multiplier : multipliers) {
            multiplier.step(y, step / tau, nextAdjoint);
            squaredMove += multiplier.measure(error);
        }
        double change = Vectors.distance(nextAdjoint, aheadAdjoint);
        return step * change * change <= squaredMove;
    }

    private double certify(double error, double tau) {
        current.set(error, Vectors.distance(nextAdjoint, aheadAdjoint), 0);
        for (Multiplier multiplier : multipliers) {
            multiplier.addDefects(current, tau, additions);
        }
        double bound = current.bound(1 / tau);
        if (!Double.isFinite(bound)) {
            forget();
            throw new NumericalException("the prox of a sum is NaN or overflows at " + Vectors.show(x));
        }
        return bound;
    }

    private void accept(double momentum) {
        for (Multiplier multiplier : multipliers) {
            multiplier.accept(momentum);
        }
        for (int i = 0; i < x.length; i++) {
            aheadAdjoint[i] = nextAdjoint[i] + momentum * (nextAdjoint[i] - adjoint[i]);
            adjoint[i] = nextAdjoint[i];
        }
    }
}
