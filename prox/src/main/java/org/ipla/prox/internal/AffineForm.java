package org.ipla.prox.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The function a·x + b, with a sparse. Its arrays are shared, and never changed.
 *
 * @param indices where a is not 0, in increasing order
 */
public record AffineForm(int[] indices, double[] entries, double offset) {
    private static final AffineForm ZERO = new AffineForm(new int[0], new double[0], 0);

    public static AffineForm constant(double value) {
        return ZERO.withOffset(value);
    }

    public static AffineForm coordinate(int index) {
        return new AffineForm(new int[] {index}, new double[] {1}, 0);
    }

    public static AffineForm of(double[] slope, double offset) {
        int[] indices =
                IntStream.range(0, slope.length).filter(j -> slope[j] != 0).toArray();
        return new AffineForm(
                indices, Arrays.stream(indices).mapToDouble(j -> slope[j]).toArray(), offset);
    }

    public int size() {
        return indices.length;
    }

    public double value(double[] x) {
        return slope(x) + offset;
    }

    /** Returns a·v. */
    public double slope(double[] v) {
        // Dense rows are the usual ones under a dense preconditioner, and need no indices.
        if (indices.length == v.length) {
            return Vectors.dot(entries, v);
        }
        double sum = 0;
        for (int k = 0; k < indices.length; k++) {
            sum += entries[k] * v[indices[k]];
        }
        return sum;
    }

    /** Adds a multiple of a to {@code sum}. */
    public void addTo(double[] sum, double factor) {
        for (int k = 0; k < indices.length; k++) {
            sum[indices[k]] += factor * entries[k];
        }
    }

    /** Returns |a|. */
    public double norm() {
        return Vectors.norm(entries);
    }

    public AffineForm withOffset(double value) {
        return new AffineForm(indices, entries, value);
    }

    public AffineForm times(double factor) {
        if (factor == 0 || factor == 1) {
            return factor == 0 ? ZERO : this;
        }
        return new AffineForm(indices, Vectors.times(factor, entries), factor * offset);
    }

    public AffineForm over(double divisor) {
        return new AffineForm(
                indices, Arrays.stream(entries).map(a -> a / divisor).toArray(), offset / divisor);
    }

    public AffineForm minus(AffineForm other) {
        return plus(other.times(-1));
    }

    public AffineForm plus(AffineForm other) {
        if (size() == 0 || other.size() == 0) {
            return (size() == 0 ? other : this).withOffset(offset + other.offset);
        }
        int[] at = new int[size() + other.size()];
        double[] sums = new double[at.length];
        int count = 0;
        for (int j = 0, k = 0; j < size() || k < other.size(); ) {
            int mine = j < size() ? indices[j] : Integer.MAX_VALUE;
            int theirs = k < other.size() ? other.indices[k] : Integer.MAX_VALUE;
            at[count] = Math.min(mine, theirs);
            sums[count] = (mine <= theirs ? entries[j++] : 0) + (theirs <= mine ? other.entries[k++] : 0);
            count += sums[count] == 0 ? 0 : 1;
        }
        return new AffineForm(Arrays.copyOf(at, count), Arrays.copyOf(sums, count), offset + other.offset);
    }
}
