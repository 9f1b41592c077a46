package org.ipla.prox.internal.split;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.prox.internal.AffineForm;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.solver.DescentProx;
import org.jspecify.annotations.Nullable;

/**
 * Finds a point strictly inside constraints c ≤ 0, each scaled to be a distance. It minimises Σ max(0, c + margin)² for
 * ever smaller margins. Where the set is narrower than the margin, the minimiser is near its middle.
 */
final class Interior implements Potential {
    private static final int ROUNDS = 25;
    private static final double SHRINK = 16;
    private static final double LONG_STEP = 1e10;

    /** The slopes at which a descent is looked at, as shares of the margin. */
    private static final double[] SLOPES = {1e-4, 1e-7, 1e-10, 1e-13};

    /** Up to this dimension a descent is quick, and its point lies nearer the middle than a substitution's. */
    private static final int LONG_CHAIN = 100;

    private static final double CLEARANCE = 1e-2;

    /** A point must be clear of a wall by this share of the terms that are added up there. */
    private static final double ROUNDING = 64 * Vectors.EPSILON;

    private final int dimension;
    private final List<Bound> bounds;
    private double margin;

    /**
     * The constraint ‖vector‖ ≤ limit. With no vector it is a half-space.
     *
     * @param isEuclidean whether the norm is ℓ₂ rather than ℓ₁
     */
    record Bound(List<AffineForm> vector, boolean isEuclidean, AffineForm limit) {
        private Bound scaled() {
            double largest = vector.stream().mapToDouble(AffineForm::norm).reduce(limit.norm(), Math::max);
            double size = largest > 0 ? largest : 1;
            return new Bound(vector.stream().map(u -> u.over(size)).toList(), isEuclidean, limit.over(size));
        }

        /** Returns the norm with its kinks rounded off, which adds at most the smoothing to it. */
        private double norm(double[] x, double smoothing) {
            double norm = isEuclidean ? smoothing : 0;
            for (AffineForm u : vector) {
                norm = isEuclidean
                        ? Math.hypot(norm, u.value(x))
                        : norm + Math.hypot(u.value(x), smoothing / vector.size());
            }
            return norm;
        }
    }

    Interior(int dimension, List<Bound> bounds) {
        this.dimension = dimension;
        this.bounds = bounds.stream().map(Bound::scaled).toList();
    }

    /** Returns null if it finds none. */
    double @Nullable [] find() {
        for (int round = 0; dimension > LONG_CHAIN && round < ROUNDS - 1; round++) {
            // Each margin is tried in both orders.
            margin = Math.pow(SHRINK, -Math.floorDiv(round, 2));
            double[] x = substituted(round % 2 == 0);
            if (isClear(x)) {
                return x;
            }
        }
        double[] x = new double[dimension];
        margin = 1;
        for (int round = 0; round < ROUNDS && !isClear(x); round++) {
            // Far from the origin a margin of 1 would be lost in rounding.
            margin = round == 0 ? Math.max(1, 1e-6 * Math.sqrt(value(x))) : margin / SHRINK;
            Prox solver = DescentProx.uncertified(this);
            // The last digits are slow to come where the sum is flat, and are not needed once the point is inside.
            for (int k = 0; k < SLOPES.length && (k == 0 || !isClear(x)); k++) {
                solver.approximate(x, LONG_STEP, LONG_STEP * SLOPES[k] * margin, x);
            }
        }
        return isClear(x) ? x : null;
    }

    /**
     * Sets the coordinates one after another, each to satisfy the half-spaces in which it comes last. That solves a chain,
     * such as an ordering or a convex sequence, in one pass, where a descent needs a step for each link.
     */
    private double[] substituted(boolean isForward) {
        ToIntFunction<AffineForm> pivot = u -> isForward ? u.size() - 1 : 0;
        List<AffineForm> limits = bounds.stream()
                .filter(bound -> bound.vector.isEmpty())
                .map(Bound::limit)
                .sorted(Comparator.comparingInt(u -> (isForward ? 1 : -1) * u.indices()[pivot.applyAsInt(u)]))
                .toList();
        double[] x = new double[dimension];
        for (AffineForm u : limits) {
            int k = pivot.applyAsInt(u);
            x[u.indices()[k]] += Math.max(0, margin - u.value(x)) / u.entries()[k];
        }
        return x;
    }

    private boolean isClear(double[] x) {
        return bounds.stream().allMatch(bound -> {
            double rounding = rounding(bound.limit, x)
                    + bound.vector.stream().mapToDouble(u -> rounding(u, x)).sum();
            return bound.limit.value(x) - bound.norm(x, 0) > CLEARANCE * margin + rounding;
        });
    }

    private static double rounding(AffineForm u, double[] x) {
        double sum = Math.abs(u.offset());
        for (int k = 0; k < u.size(); k++) {
            sum += Math.abs(u.entries()[k] * x[u.indices()[k]]);
        }
        return ROUNDING * sum;
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public double value(double[] x) {
        return evaluate(x, new double[dimension]);
    }

    @Override
    public void gradient(double[] x, double[] out) {
        evaluate(x, out);
    }

    private double evaluate(double[] x, double[] gradient) {
        Arrays.fill(gradient, 0);
        double sum = 0;
        for (Bound bound : bounds) {
            double norm = bound.norm(x, margin);
            double excess = Math.max(0, norm - bound.limit.value(x) + margin);
            sum += excess * excess;
            bound.limit.addTo(gradient, -excess);
            for (AffineForm form : bound.vector) {
                double u = form.value(x);
                double size = bound.isEuclidean ? norm : Math.hypot(u, margin / bound.vector.size());
                form.addTo(gradient, excess * u / size);
            }
        }
        return sum / 2;
    }
}
