package org.ipla.checks.internal.law;

import static org.ipla.checks.internal.law.Grid.NODES;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.ipla.prox.internal.Vectors;

/** KL, TV, Fisher and Rényi of a law on a grid, from the logarithm of its ratio to the target at each node. */
final class DensityRatio {
    /** Bounds the change in KL for each unit of mass that is misplaced. */
    static final double MAX_LOG_RATIO = 100;

    /** So many golden sections place a turn to rounding. */
    static final int SEARCH_ROUNDS = 64;
    // Below this, a mismatch between the target's mass on a grid and 1 is rounding.
    private static final double ROUNDING_IN_MASS = 1e-10;
    // As a share of a panel, this leaves about 1e-13 each of truncation and rounding.
    private static final double DIFFERENCE_STEP = 1e-3;
    // A wiggle of a distribution function, or a panel's mass, that rounding can explain.
    private static final double ROUNDING = 1e-13;

    private final Density base;
    private final DoubleUnaryOperator draw;
    // The mass on which rounding hides the slope of the map: a narrow panel, or a prox that is nearly flat.
    private final boolean[] isHidden;
    private final Density target;
    // The length that each node's image stands for, and the logarithm of its mass under the target.
    private final double[] lengths;
    private final double[] logTargets;

    /**
     * A divergence from the target.
     *
     * @param fringe how much of it comes from the far tails, where the grid is about to end
     * @param cancels whether it is a plain sum, in which rounding in V counts in the first order
     */
    record Divergence(double value, double fringe, boolean cancels) {}

    /** The law is that of an increasing map of the base, which is the identity unless the law is drawn from a hidden state. */
    DensityRatio(Density base, DoubleUnaryOperator draw, boolean isDrawn, double[] images, Reduction potential) {
        this.base = base;
        this.draw = draw;
        isHidden = new boolean[base.size()];
        target = potential.target.density;
        lengths = new double[base.size()];
        logTargets = new double[base.size()];
        for (int i = 0; i < lengths.length; i++) {
            potential.work.reach("comparing with the target", (double) i / lengths.length);
            lengths[i] = base.weight(i) * (isDrawn ? slope(i) : 1);
            logTargets[i] = potential.target.logDensity(images[i]) + Math.log(lengths[i]);
            isHidden[i] = isDrawn && !Double.isFinite(logTargets[i]) && base.mass(i) < ROUNDING_IN_MASS;
        }
    }

    /** A central difference of fourth order. It stays within the panel, on which the map is smooth. */
    private double slope(int i) {
        double t = base.node(i);
        double h = DIFFERENCE_STEP * base.weight(i) / Grid.share(i % NODES);
        DoubleUnaryOperator across = step -> draw.applyAsDouble(t + step) - draw.applyAsDouble(t - step);
        double rise = 8 * across.applyAsDouble(h) - across.applyAsDouble(2 * h);
        // On an atom the rise is all rounding, whose root a Rényi divergence of order 1/2 would notice.
        double span = base.node(base.size() - 1) - base.node(0);
        return rise > 32 * Math.ulp(Math.abs(t) + span) ? rise / (12 * h) : 0;
    }

    /** Returns KL, for a law with no atom. */
    Divergence kl() {
        // Σ π (r log r − r + 1) with r = ρ/π: each term is of second order, so nothing cancels when ρ is near π.
        // Beyond the law's panels r = 0, so the sum there is the target's mass.
        double sum = target.massOutside(base, draw);
        double targetMass = sum;
        double fringe = 0;
        double plain = 0;
        for (int i = 0; i < base.size(); i++) {
            double mass = base.mass(i);
            if (isHidden[i]) {
                fringe += mass * MAX_LOG_RATIO;
                continue;
            }
            double wanted = Math.exp(logTargets[i]);
            double logRatio = mass == 0 ? 0 : logRatio(i);
            targetMass += wanted;
            fringe += base.isFringe(i) ? mass * Math.abs(logRatio) : 0;
            plain += mass * logRatio;
            sum += mass != 0 && Math.abs(logRatio) < 0.05
                    ? mass * GaussianMeasure.ratioDivergence(Math.expm1(-logRatio), Math.exp(-logRatio))
                    : mass * logRatio - mass + wanted;
        }
        boolean resolvesTarget = Math.abs(1 - targetMass) < ROUNDING_IN_MASS;
        return new Divergence(resolvesTarget ? sum : plain, fringe, !resolvesTarget);
    }

    /** Returns half of all the rise and fall of the gap between the distribution functions. That allows atoms and walls. */
    double totalVariation() {
        DoubleUnaryOperator gap = t -> base.cumulative(t) - target.cumulative(draw.applyAsDouble(t));
        return halfVariation(gap, base, SEARCH_ROUNDS);
    }

    /** Returns half the variation of a function that comes from 0 and returns to it. It searches near a density's nodes for each turn. */
    static double halfVariation(DoubleUnaryOperator function, Density near, int rounds) {
        double[] points = near.nodesAndEnds();
        double[] values = Arrays.stream(points).map(function).toArray();
        double sum = 0;
        double last = 0;
        for (int i = 0; i < points.length; i++) {
            double before = values[i] - values[Math.max(0, i - 1)];
            double after = values[i] - values[Math.min(points.length - 1, i + 1)];
            double here = values[i];
            if (before * after >= 0 && Math.abs(before + after) > ROUNDING && i > 0 && i + 1 < points.length) {
                // A wall makes the extremum a corner.
                double sign = -Math.signum(before + after);
                here = function.applyAsDouble(Scan.lowest(
                        t -> sign * function.applyAsDouble(t), points[i - 1], points[i], points[i + 1], rounds));
            }
            sum += Math.abs(here - last);
            last = here;
        }
        return (sum + Math.abs(last)) / 2;
    }

    /** Differentiates the polynomial through the log ratios of each panel. */
    Divergence fisher() {
        double sum = 0;
        double fringe = 0;

        for (int first = 0; first < base.size(); first += NODES) {
            int from = first;
            double[] logs = Vectors.of(NODES, j -> logRatio(from + j));
            double mass = Vectors.sum(Vectors.of(NODES, j -> base.mass(from + j)));
            boolean known = Vectors.firstNonFinite(logs) < 0;
            if (!known && mass > ROUNDING) {
                return new Divergence(0, Double.POSITIVE_INFINITY, false);
            }

            for (int j = 0; known && j < NODES; j++) {
                double slope = Grid.derivative(logs, j) * 2 * Grid.share(j) / lengths[first + j];
                double term = base.mass(first + j) * slope * slope;
                sum += term;
                fringe += base.isFringe(first + j) ? term : 0;
            }
        }
        return new Divergence(sum, fringe, false);
    }

    /** Returns log ∫ρ^q π^(1−q) over q − 1. */
    Divergence renyi(double q) {
        double[] logs = Vectors.of(
                base.size(),
                i -> base.mass(i) == 0 || isHidden[i]
                        ? Double.NEGATIVE_INFINITY
                        : q * Math.log(base.mass(i)) + (1 - q) * logTargets[i]);
        double largest = Arrays.stream(logs).max().orElseThrow();
        double sum = 0;
        double fringe = 0;
        // The integral less 1, as Σ π (r^q − 1 − q(r − 1)): each term is of second order, so nothing cancels.
        double excess = (q - 1) * target.massOutside(base, draw);
        for (int i = 0; i < logs.length; i++) {
            sum += Math.exp(logs[i] - largest);
            fringe += isHidden[i]
                    ? MAX_LOG_RATIO * Math.exp(Math.log(base.mass(i)) - largest)
                    : base.isFringe(i) ? Math.exp(logs[i] - largest) : 0;
            double logRatio = logRatio(i);
            excess += Math.abs(logRatio) < 1
                    ? Math.exp(logTargets[i]) * (Math.expm1(q * logRatio) - q * Math.expm1(logRatio))
                    : Math.exp(logs[i]) - q * base.mass(i) + (q - 1) * Math.exp(logTargets[i]);
        }
        boolean near = Math.abs(excess) < 0.5 && !kl().cancels();
        // The logarithm can be large while the end of the grid decides it.
        double owed = fringe < 1e-4 * sum ? fringe / sum / Math.abs(q - 1) : Double.POSITIVE_INFINITY;
        return new Divergence((near ? Math.log1p(excess) : largest + Math.log(sum)) / (q - 1), owed, !near);
    }

    private double logRatio(int i) {
        return Math.log(base.mass(i)) - logTargets[i];
    }
}
