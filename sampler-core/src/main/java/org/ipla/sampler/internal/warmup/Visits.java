package org.ipla.sampler.internal.warmup;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ipla.sampler.Observer;
import org.ipla.sampler.internal.scheme.Cells;

/** Counts the steps of a run in each well's cell, after the burn-in. The result does not depend on the chains' order. */
final class Visits {
    // Each stay is about one independent look at a well's share.
    private static final int MIN_ENTRIES = 30;

    private final List<Cells.Gaussian> wells;
    private final AtomicLongArray steps;
    private final AtomicLongArray entries;

    Visits(List<Cells.Gaussian> wells) {
        this.wells = wells;
        steps = new AtomicLongArray(wells.size());
        entries = new AtomicLongArray(wells.size());
    }

    /** Returns an observer of one chain. */
    Observer watch(long burnIn) {
        Cells cells = new Cells(wells);
        int[] last = {0};
        return (k, x) -> {
            int cell = cells.of(x);
            if (k > burnIn && wells.size() > 1) {
                steps.incrementAndGet(cell);
                entries.addAndGet(cell, cell == last[0] ? 0 : 1);
            }
            last[0] = cell;
        };
    }

    /** Returns the wells with their shares of the steps; none if there is only one. See {@link Wells#basins}. */
    List<TunedRun.Well> shares(int[] basins, UnaryOperator<double[]> variables) {
        double all = IntStream.range(0, basins.length).mapToDouble(steps::get).sum();
        double[] shares = new double[basins.length];
        for (int j = 0; j < basins.length; j++) {
            shares[basins[j]] += (double) steps.get(j) / all;
        }
        List<TunedRun.Well> distinct = Arrays.stream(basins)
                .distinct()
                .mapToObj(j -> new TunedRun.Well(
                        shares[j],
                        variables.apply(wells.get(j).shape().centre()).clone()))
                .toList();
        return distinct.size() > 1 ? distinct : List.of();
    }

    /** Returns the centre of the lightest well that matters to this accuracy, and that the chains entered too seldom to weigh it. */
    Optional<double[]> unsampled(double[] effects, double accuracy) {
        return IntStream.range(0, wells.size() > 1 ? wells.size() : 0)
                .filter(j -> effects[j] > accuracy && entries.get(j) < MIN_ENTRIES)
                .mapToObj(j -> wells.get(j).shape().centre())
                .reduce((heavier, lighter) -> lighter);
    }
}
