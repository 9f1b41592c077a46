package org.ipla.checks.internal.law;

import static org.ipla.checks.internal.law.Grid.NODES;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ipla.checks.internal.law.GridMeasure.Divergence;
import org.ipla.prox.internal.Vectors;

/** TV, Fisher and Rényi of a law on a grid, from the logarithm of its ratio to the target at each node. */
final class DensityRatio {
    private static final double FRINGE_MASS = 1e-19;
    // A wiggle of a distribution function, or a panel's mass, that rounding can explain.
    private static final double ROUNDING = 1e-13;
    // The two sides of a panel's edge agree better than this, weighted by the root of the mass, unless the density
    // jumps.
    private static final double MAX_JUMP = 1e-6;

    private final Density base;
    private final DoubleUnaryOperator draw;
    private final Density target;
    private final double[] lengths;
    private final double[] logTargets;

    /** The law is that of an increasing map of the base. Each node's image has a length, and a log mass under the target. */
    DensityRatio(Density base, DoubleUnaryOperator draw, Density target, double[] lengths, double[] logTargets) {
        this.base = base;
        this.draw = draw;
        this.target = target;
        this.lengths = lengths;
        this.logTargets = logTargets;
    }

    /** Returns half of all the rise and fall of the gap between the distribution functions. That allows atoms and walls. */
    double totalVariation() {
        DoubleUnaryOperator gap = t -> base.cumulative(t) - target.cumulative(draw.applyAsDouble(t));
        double[] points =
                IntStream.range(0, base.size()).mapToDouble(base::node).toArray();
        double[] gaps = Arrays.stream(points).map(gap).toArray();
        double[] refined = gaps.clone();
        for (int i = 1; i + 1 < gaps.length; i++) {
            double before = gaps[i] - gaps[i - 1];
            double after = gaps[i] - gaps[i + 1];
            if (before * after >= 0 && Math.abs(before + after) > ROUNDING) {
                refined[i] = extremum(
                        gap,
                        points[i],
                        Math.max(points[i] - points[i - 1], points[i + 1] - points[i]),
                        Math.signum(before + after));
            }
        }
        double sum = Math.abs(refined[0]) + Math.abs(refined[refined.length - 1]);
        for (int i = 1; i < refined.length; i++) {
            sum += Math.abs(refined[i] - refined[i - 1]);
        }
        return sum / 2;
    }

    /** Closes in on the extremum beside a point. It uses no derivative, since a wall makes the extremum a corner. */
    private static double extremum(DoubleUnaryOperator function, double start, double reach, double sign) {
        double at = start;
        double best = sign * function.applyAsDouble(at);
        for (double step = reach / 2; step > ROUNDING * reach; step /= 2) {
            for (double trial : new double[] {at - step, at + step}) {
                double value = sign * function.applyAsDouble(trial);
                at = value > best ? trial : at;
                best = Math.max(best, value);
            }
        }
        return sign * best;
    }

    /** Differentiates the polynomial through the log ratios of each panel. A density that jumps is out of reach. */
    Divergence fisher(boolean mayJump) {
        double sum = 0;
        double fringe = 0;
        double lastEnd = Double.NaN;
        for (int first = 0; first < base.size(); first += NODES) {
            double[] logs = IntStream.range(first, first + NODES)
                    .mapToDouble(this::logRatio)
                    .toArray();
            double mass = IntStream.range(first, first + NODES)
                    .mapToDouble(base::mass)
                    .sum();
            boolean known = Arrays.stream(logs).allMatch(Double::isFinite);
            boolean jumps =
                    mayJump && Math.abs(interpolated(logs, -1) - lastEnd) * Math.sqrt(base.mass(first)) > MAX_JUMP;
            if (jumps || (!known && mass > ROUNDING)) {
                return new Divergence(0, Double.POSITIVE_INFINITY, false);
            }
            lastEnd = interpolated(logs, 1);
            for (int j = 0; known && j < NODES; j++) {
                double slope = Grid.derivative(logs, j) * 2 * Grid.share(j) / lengths[first + j];
                double term = base.mass(first + j) * slope * slope;
                sum += term;
                fringe += base.mass(first + j) < FRINGE_MASS ? term : 0;
            }
        }
        return new Divergence(sum, fringe, false);
    }

    private static double interpolated(double[] values, double t) {
        double[] basis = new double[NODES];
        Grid.addLagrange(1, t, basis, 0);
        return Vectors.dot(basis, values);
    }

    /** Returns log ∫ρ^q π^(1−q) over q − 1. */
    Divergence renyi(double q, boolean resolvesTarget) {
        double[] logs = IntStream.range(0, base.size())
                .mapToDouble(i -> base.mass(i) == 0
                        ? Double.NEGATIVE_INFINITY
                        : q * Math.log(base.mass(i)) + (1 - q) * logTargets[i])
                .toArray();
        double largest = Arrays.stream(logs).max().orElseThrow();
        double sum = 0;
        double fringe = 0;
        // The integral less 1, as Σ π (r^q − 1 − q(r − 1)): each term is of second order, so nothing cancels.
        double excess = (q - 1) * target.massOutside(base, draw);
        for (int i = 0; i < logs.length; i++) {
            sum += Math.exp(logs[i] - largest);
            fringe += base.mass(i) < FRINGE_MASS ? Math.exp(logs[i] - largest) : 0;
            double logRatio = logRatio(i);
            excess += Math.abs(logRatio) < 1
                    ? Math.exp(logTargets[i]) * (Math.expm1(q * logRatio) - q * Math.expm1(logRatio))
                    : Math.exp(logs[i]) - q * base.mass(i) + (q - 1) * Math.exp(logTargets[i]);
        }
        boolean near = resolvesTarget && Math.abs(excess) < 0.5;
        return new Divergence(
                (near ? Math.log1p(excess) : largest + Math.log(sum)) / (q - 1),
                // The logarithm can be large while the end of the grid decides it.
                fringe < 1e-4 * sum ? fringe / sum / Math.abs(q - 1) : Double.POSITIVE_INFINITY,
                !near);
    }

    private double logRatio(int i) {
        return Math.log(base.mass(i)) - logTargets[i];
    }
}
