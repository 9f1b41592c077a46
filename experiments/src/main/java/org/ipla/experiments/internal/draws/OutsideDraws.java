package org.ipla.experiments.internal.draws;

import java.util.List;
import java.util.concurrent.atomic.LongAdder;

/** Counts the saved draws that lie outside the target's support, over all chains. */
final class OutsideDraws {
    private final LongAdder infinite = new LongAdder();
    private final LongAdder undefined = new LongAdder();

    /** Returns lp__ for a draw with this V. Where V is undefined the target has no mass. */
    double logDensity(double value) {
        if (value < Double.POSITIVE_INFINITY) {
            return 0 - value;
        }
        (Double.isNaN(value) ? undefined : infinite).increment();
        return Double.NEGATIVE_INFINITY;
    }

    List<String> warnings(long saved) {
        long count = infinite.sum() + undefined.sum();
        if (count == 0) {
            return List.of();
        }
        String value = undefined.sum() == 0 ? "+∞" : infinite.sum() == 0 ? "NaN" : "+∞ or NaN";
        return List.of("V is " + value + " at " + count + " of the " + saved
                + " saved draws, so their lp__ is -inf. A Metropolis sampler keeps to the target's support");
    }
}
