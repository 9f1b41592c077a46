package org.ipla.prox.internal;

import java.util.Arrays;
import java.util.StringJoiner;
import java.util.function.IntToDoubleFunction;

/** Dense vector arithmetic. Methods that return no array allocate nothing. */
public final class Vectors {
    /** The spacing of doubles at 1: twice the largest relative error of one operation. */
    public static final double EPSILON = 0x1p-52;

    private static final int SHOWN_COORDINATES = 10;

    private Vectors() {}

    public static double dot(double[] a, double[] b) {
        if (a == b) {
            return sumOfSquares(a);
        }
        // Independent sums: the JIT may not reorder one sum, and would wait on every addition.
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int whole = a.length & ~3;
        for (int i = 0; i < whole; i += 4) {
            s0 += a[i] * b[i];
            s1 += a[i + 1] * b[i + 1];
            s2 += a[i + 2] * b[i + 2];
            s3 += a[i + 3] * b[i + 3];
        }
        for (int i = whole; i < a.length; i++) {
            s0 += a[i] * b[i];
        }
        return (s0 + s1) + (s2 + s3);
    }

    /** With half the loads of a general product, it can keep twice as many sums busy. */
    private static double sumOfSquares(double[] a) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        double s4 = 0;
        double s5 = 0;
        double s6 = 0;
        double s7 = 0;
        int whole = a.length & ~7;
        for (int i = 0; i < whole; i += 8) {
            s0 += a[i] * a[i];
            s1 += a[i + 1] * a[i + 1];
            s2 += a[i + 2] * a[i + 2];
            s3 += a[i + 3] * a[i + 3];
            s4 += a[i + 4] * a[i + 4];
            s5 += a[i + 5] * a[i + 5];
            s6 += a[i + 6] * a[i + 6];
            s7 += a[i + 7] * a[i + 7];
        }
        for (int i = whole; i < a.length; i++) {
            s0 += a[i] * a[i];
        }
        return ((s0 + s1) + (s2 + s3)) + ((s4 + s5) + (s6 + s7));
    }

    /** Returns |a| within {@link #normError}, even where |a|² is out of range. */
    public static double norm(double[] a) {
        return norm(a, dot(a, a));
    }

    /** As {@link #norm(double[])}, for a caller who already has {@code dot(a, a)}. */
    public static double norm(double[] a, double squared) {
        return squared > 0x1p-900 && squared < 0x1p900 ? Math.sqrt(squared) : accurateNorm(a);
    }

    /** Returns a bound on the relative error of {@link #norm(double[])}. */
    public static double normError(int length) {
        // A square meets at most length/8 + 10 roundings of ε/2. The root halves that, and adds one of its own.
        return (length / 16.0 + 3) * EPSILON;
    }

    /** Returns |a| with a relative error below 2ε at any length, by exact scaling and Kahan's summation. */
    public static double accurateNorm(double[] a) {
        double largest = 0;
        for (double entry : a) {
            largest = Math.max(largest, Math.abs(entry));
        }
        if (largest == 0 || !Double.isFinite(largest)) {
            return largest;
        }
        double scale = Math.scalb(1.0, -Math.getExponent(largest));
        double sum = 0;
        double lost = 0;
        for (double entry : a) {
            double scaled = entry * scale;
            double term = scaled * scaled - lost;
            double next = sum + term;
            lost = (next - sum) - term;
            sum = next;
        }
        return Math.sqrt(sum) / scale;
    }

    public static double sum(double[] a) {
        double sum = 0;
        for (double entry : a) {
            sum += entry;
        }
        return sum;
    }

    public static double distance(double[] a, double[] b) {
        double squared = 0;
        for (int i = 0; i < a.length; i++) {
            squared += (a[i] - b[i]) * (a[i] - b[i]);
        }
        return squared < 0x1p900 ? Math.sqrt(squared) : norm(minus(a, b));
    }

    /** Sets {@code out = a + factor * b}; the arrays may coincide. */
    public static void addScaled(double[] a, double factor, double[] b, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = a[i] + factor * b[i];
        }
    }

    /** Sets {@code out = s * a + t * b}; the arrays may coincide. */
    public static void combine(double s, double[] a, double t, double[] b, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = s * a[i] + t * b[i];
        }
    }

    /** Sets {@code out = factor * a}; the arrays may coincide. */
    public static void scale(double factor, double[] a, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = factor * a[i];
        }
    }

    public static void copy(double[] from, double[] to) {
        System.arraycopy(from, 0, to, 0, to.length);
    }

    /** Returns {@code a + factor * b}. */
    public static double[] along(double[] a, double factor, double[] b) {
        double[] sum = new double[a.length];
        addScaled(a, factor, b, sum);
        return sum;
    }

    public static double[] minus(double[] a, double[] b) {
        return along(a, -1, b);
    }

    public static double[] times(double factor, double[] a) {
        double[] product = new double[a.length];
        scale(factor, a, product);
        return product;
    }

    /** Returns a/|a|. */
    public static double[] unit(double[] a) {
        return times(1 / norm(a), a);
    }

    /** Returns the vector whose only entry that is not 0 is this one. */
    public static double[] onAxis(int length, int axis, double entry) {
        double[] vector = new double[length];
        vector[axis] = entry;
        return vector;
    }

    public static double[] filled(int length, double value) {
        double[] vector = new double[length];
        Arrays.fill(vector, value);
        return vector;
    }

    /** Returns the vector whose entries are this function of their index, which is called in order. */
    public static double[] of(int length, IntToDoubleFunction entry) {
        double[] vector = new double[length];
        Arrays.setAll(vector, entry);
        return vector;
    }

    /** Returns the k-th of a fixed family of vectors in no special direction. The entries' mean square is about 1. */
    public static double[] irregular(int length, int k) {
        return of(length, i -> {
            double angle = (i + 0.3 + 0.7 * k) * (i + 1.0 + k);
            // The cosine of an angle far above 2¹⁹ costs many times as much.
            return Math.sqrt(2) * StrictMath.cos(angle - 0x1p19 * Math.floor(angle / 0x1p19));
        });
    }

    /** Returns the product of a and b, entry by entry. */
    public static double[] times(double[] a, double[] b) {
        return of(a.length, i -> a[i] * b[i]);
    }

    /** Returns the index of the first NaN or infinite entry, or −1. */
    public static int firstNonFinite(double[] a) {
        if (Double.isFinite(dot(a, a))) {
            return -1;
        }
        for (int i = 0; i < a.length; i++) {
            if (!Double.isFinite(a[i])) {
                return i;
            }
        }
        return -1;
    }

    /** Returns the vector for a message: exact, but cut short if it is long. A cut never hides the largest entry. */
    public static String show(double[] a) {
        StringJoiner text = new StringJoiner(", ", "(", ")");
        Arrays.stream(a).limit(SHOWN_COORDINATES).forEach(entry -> text.add(Numbers.exact(entry)));
        if (a.length > SHOWN_COORDINATES) {
            int largest = indexOfLargest(a);
            text.add("and " + (a.length - SHOWN_COORDINATES) + " more"
                    + (largest < SHOWN_COORDINATES
                            ? ""
                            : "; the largest is coordinate " + (largest + 1) + ", " + Numbers.exact(a[largest])));
        }
        return text.toString();
    }

    /** In size; a NaN counts as the largest. */
    private static int indexOfLargest(double[] a) {
        int largest = 0;
        for (int i = 1; i < a.length; i++) {
            largest = Double.compare(Math.abs(a[i]), Math.abs(a[largest])) > 0 ? i : largest;
        }
        return largest;
    }
}
