package org.ipla.sampler.internal.diagnostics;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import org.hipparchus.special.Erf;

/** Replaces draws by the normal scores of their ranks over all chains. Ties share their average rank. */
public final class Ranks {
    private static final int DIGITS = 256;
    // The variables of one run have as many draws each, and so the same scores.
    private static volatile SoftReference<double[]> latestScores = new SoftReference<>(null);

    private final int length;
    private final double[] sorted;
    private final int[] order;

    /** Takes chains of equal length that hold no NaN. */
    public Ranks(double[][] draws) {
        length = draws[0].length;
        double[] pooled = pooled(draws);
        order = order(pooled);
        sorted = new double[pooled.length];
        for (int i = 0; i < sorted.length; i++) {
            sorted[i] = pooled[order[i]];
        }
    }

    public static double[] pooled(double[][] draws) {
        int length = draws[0].length;
        double[] pooled = new double[Math.multiplyExact(draws.length, length)];
        for (int c = 0; c < draws.length; c++) {
            System.arraycopy(draws[c], 0, pooled, c * length, length);
        }
        return pooled;
    }

    /** Returns the indices by rising value. The JDK sorts no indices, and a radix sort is several times as fast as a search. */
    private static int[] order(double[] values) {
        long[] keys = new long[values.length];
        int[] order = new int[values.length];
        for (int i = 0; i < keys.length; i++) {
            long bits = Double.doubleToRawLongBits(values[i]);
            keys[i] = bits < 0 ? ~bits : bits | Long.MIN_VALUE;
            order[i] = i;
        }
        for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
            order = byDigit(keys, shift, order);
        }
        return order;
    }

    private static int[] byDigit(long[] keys, int shift, int[] order) {
        int[] starts = new int[DIGITS + 1];
        for (long key : keys) {
            starts[((int) (key >>> shift) & (DIGITS - 1)) + 1]++;
        }
        for (int digit = 1; digit < DIGITS; digit++) {
            starts[digit] += starts[digit - 1];
        }
        int[] next = new int[order.length];
        for (int i : order) {
            next[starts[(int) (keys[i] >>> shift) & (DIGITS - 1)]++] = i;
        }
        return next;
    }

    /** Returns the draws in rising order. The array is shared. */
    public double[] sorted() {
        return sorted;
    }

    public double[][] scores() {
        return scores(sorted, order);
    }

    /** Returns the scores of the distances from a finite centre, which a walk outwards meets in order. */
    public double[][] foldedScores(double centre) {
        double[] distances = new double[sorted.length];
        int[] outwards = new int[sorted.length];
        int found = Arrays.binarySearch(sorted, centre);
        int above = found < 0 ? -found - 1 : found;
        int below = above - 1;
        for (int i = 0; i < sorted.length; i++) {
            boolean down = above == sorted.length || (below >= 0 && centre - sorted[below] < sorted[above] - centre);
            int next = down ? below-- : above++;
            distances[i] = Math.abs(sorted[next] - centre);
            outwards[i] = order[next];
        }
        return scores(distances, outwards);
    }

    private double[][] scores(double[] rising, int[] places) {
        double[] untied = untiedScores(rising.length);
        double[][] scores = new double[rising.length / length][length];
        for (int from = 0; from < rising.length; ) {
            int to = from + 1;
            while (to < rising.length && rising[to] == rising[from]) {
                to++;
            }
            // An odd number of ties has the rank of the middle one.
            double score = (to - from) % 2 == 1 ? untied[(from + to) / 2] : score(from, to, rising.length);
            for (; from < to; from++) {
                scores[places[from] / length][places[from] % length] = score;
            }
        }
        return scores;
    }

    private static double[] untiedScores(int count) {
        double[] scores = latestScores.get();
        if (scores == null || scores.length != count) {
            scores = new double[count];
            for (int i = count / 2; i < count; i++) {
                scores[i] = score(i, i + 1, count);
                scores[count - 1 - i] = -scores[i];
            }
            latestScores = new SoftReference<>(scores);
        }
        return scores;
    }

    /** Blom's score of the draws in this range: the normal quantile at (rank − 3/8)/(n + 1/4). It is odd about the median. */
    private static double score(int from, int to, int count) {
        int offset = from + (to - count);
        return Math.copySign(Math.sqrt(2) * Erf.erfInv(Math.abs(offset) / (count + 0.25)), offset);
    }
}
