package org.ipla.checks.internal.statistics;

import java.util.function.Supplier;

/**
 * A p-value that is exact or conservative, also far in its tail.
 *
 * @param meaning what is wrong if it is small
 */
public record Evidence(double p, Supplier<String> meaning) {
    public Evidence {
        if (!(p >= 0)) {
            throw new IllegalStateException("a p-value is " + p + ": " + meaning.get());
        }
    }
}
