package org.ipla.prox.internal.graph;

import java.util.Locale;
import org.ipla.prox.internal.formula.Span;

/** Counts the numbers in a model's arrays, and refuses too many before their memory is taken. */
public final class ArrayBudget {
    public static final int MAX_DIMENSION = 1_000_000;
    public static final int MAX_NUMBERS = 200_000_000;
    static final long MAX_MULTIPLICATIONS = 2_000_000_000L;

    /** A value, two slopes, an adjoint and two tangents, at most. */
    private static final int BYTES_PER_VARYING = 6 * Double.BYTES;

    private long numbers;
    private long bytes;

    public void charge(long size, boolean varies, Span at) {
        numbers += Math.min(size, Integer.MAX_VALUE);
        if (numbers > MAX_NUMBERS) {
            throw at.error(String.format(
                    Locale.ROOT, "with this, the model's arrays hold more than the limit of %,d numbers", MAX_NUMBERS));
        }
        bytes += size * (varies ? BYTES_PER_VARYING : Double.BYTES);
        long heap = Runtime.getRuntime().maxMemory();
        if (bytes > heap / 2) {
            throw at.error("with this, the model's arrays take " + (bytes >> 20) + " MB, over half of Java's "
                    + (heap >> 20) + " MB of memory; give Java more, as with JAVA_OPTS=-Xmx" + (1 + (bytes >> 28))
                    + "g");
        }
    }
}
