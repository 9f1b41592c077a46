package org.ipla.experiments.internal.potential;

import org.ipla.experiments.internal.input.Limits;
import org.ipla.experiments.internal.input.NumberInput;
import org.ipla.prox.internal.Require;

/** Collects what the options say about d, and names the two that disagree. */
public final class Dimension {
    private final int fallback;
    private int value;
    private String firstSource = "";

    /** The dimension is {@code fallback} unless an option sets it. */
    public Dimension(int fallback) {
        this.fallback = fallback;
    }

    /** Records that d is {@code dimension}; {@code source} says so in words, such as "--dim is 3". */
    public void require(int dimension, String source) {
        if (value == 0) {
            if (Require.dimension(dimension) > Limits.DIMENSION) {
                throw new IllegalArgumentException(
                        "the dimension " + dimension + " is above the limit of " + Limits.DIMENSION);
            }
            value = dimension;
            firstSource = source;
        } else if (value != dimension) {
            throw new IllegalArgumentException(source + ", but " + firstSource);
        }
    }

    /** Records the length of a vector, unless it is a bare number. */
    public void requireLengthOf(NumberInput input) {
        if (!input.isScalar()) {
            int length = input.vector().length;
            require(length, input.name() + " has length " + length);
        }
    }

    int value() {
        return value == 0 ? fallback : value;
    }
}
