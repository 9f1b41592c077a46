package org.ipla.experiments.internal.potential;

import org.ipla.experiments.internal.input.Limits;
import org.ipla.experiments.internal.input.NumberInput;

/** Collects what the options say about d, and names the two that disagree. */
public final class Dimension {
    private final int fallback;
    private int value;
    private String witness = "";

    /** Starts with nothing said; d is {@code fallback} if it stays so. */
    public Dimension(int fallback) {
        this.fallback = fallback;
    }

    /** Records that d is {@code dimension}; {@code claim} says so in words, such as "--dim is 3". */
    public void require(int dimension, String claim) {
        if (value == 0) {
            value = Limits.dimension(dimension);
            witness = claim;
        } else if (value != dimension) {
            throw new IllegalArgumentException(claim + ", but " + witness);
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
