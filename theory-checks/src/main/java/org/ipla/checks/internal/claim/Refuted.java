package org.ipla.checks.internal.claim;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;

/**
 * The positive values of the free name that one case refutes. They are found on a grid and by bisection, so the name may
 * enter the claim in any way.
 *
 * @param runs the intervals, in rising order; both ends of each are refuted
 */
record Refuted(List<Run> runs) {
    static final double MIN = 1e-100;
    static final double MAX = 1e100;

    private static final double[] GRID = DoubleStream.of(1, 1.5, 2, 4, 10, 100, 1e4, 1e8, 1e16, 1e40, MAX)
            .flatMap(value -> DoubleStream.of(value, value == MAX ? MIN : 1 / value))
            .distinct()
            .sorted()
            .toArray();
    // A relative error of 1e-12, which is that of a closed form.
    private static final long ULPS = 1L << 12;

    record Run(double from, double to) {}

    static Refuted by(Instance instance, Conjecture claim) {
        DoubleFunction<Comparison> sides = claim.comparisons(instance);
        DoublePredicate refutes =
                value -> claim.admits(instance, value) && sides.apply(value).result() == Comparison.Result.VIOLATED;
        List<Run> runs = new ArrayList<>();
        double from = MIN;
        boolean within = refutes.test(MIN);
        for (int i = 1; i < GRID.length; i++) {
            if (refutes.test(GRID[i]) == within) {
                continue;
            }
            if (within) {
                runs.add(new Run(from, Bisection.last(GRID[i - 1], GRID[i], ULPS, refutes)));
            } else {
                from = Bisection.last(GRID[i], GRID[i - 1], ULPS, refutes);
            }
            within = !within;
        }
        if (within) {
            runs.add(new Run(from, MAX));
        }
        return new Refuted(runs);
    }

    boolean isEverything() {
        return upTo() == MAX;
    }

    /** Returns the value up to which all are refuted, or 0. */
    double upTo() {
        return !runs.isEmpty() && runs.get(0).from() == MIN ? runs.get(0).to() : 0;
    }

    /** Returns the smallest value that is refuted, or infinity. */
    double first() {
        return runs.isEmpty() ? Double.POSITIVE_INFINITY : runs.get(0).from();
    }
}
