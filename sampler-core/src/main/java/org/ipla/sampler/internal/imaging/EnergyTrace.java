package org.ipla.sampler.internal.imaging;

import java.util.Arrays;
import java.util.NavigableMap;

/** V at some steps of one channel's chain, and at its MAP. */
public record EnergyTrace(NavigableMap<Long, Double> values, double atMap) {
    /** Returns the mean of V over the last third of the kept steps less that over the first; 0 if too few were seen. */
    public double drift(long burnIn) {
        double[] kept = values.tailMap(burnIn, false).values().stream()
                .mapToDouble(v -> v)
                .toArray();
        int third = (kept.length + 2) / 3;
        return Arrays.stream(kept, kept.length - third, kept.length).average().orElse(0)
                - Arrays.stream(kept, 0, third).average().orElse(0);
    }
}
