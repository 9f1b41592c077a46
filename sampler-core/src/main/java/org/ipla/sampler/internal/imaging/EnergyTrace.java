package org.ipla.sampler.internal.imaging;

import java.util.Arrays;
import java.util.stream.IntStream;

/** V along one channel's chain, and at its MAP. */
public record EnergyTrace(double[] steps, double[] values, double atMap) {
    /** Leaves out the results of this many first steps, and keeps the start. */
    public EnergyTrace without(long firstSteps) {
        int[] kept = IntStream.range(0, steps.length)
                .filter(i -> i == 0 || steps[i] > (double) firstSteps)
                .toArray();
        return new EnergyTrace(
                Arrays.stream(kept).mapToDouble(i -> steps[i]).toArray(),
                Arrays.stream(kept).mapToDouble(i -> values[i]).toArray(),
                atMap);
    }

    /** Returns the mean of V over the last third of the kept steps less that over the first; 0 if too few were seen. */
    public double drift(long burnIn) {
        double[] kept = IntStream.range(0, steps.length)
                .filter(i -> steps[i] > (double) burnIn)
                .mapToDouble(i -> values[i])
                .toArray();
        int third = (kept.length + 2) / 3;
        return Arrays.stream(kept, kept.length - third, kept.length).average().orElse(0)
                - Arrays.stream(kept, 0, third).average().orElse(0);
    }
}
