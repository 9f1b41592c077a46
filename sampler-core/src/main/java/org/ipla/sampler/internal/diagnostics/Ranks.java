package org.ipla.sampler.internal.diagnostics;

import java.util.Arrays;
import org.hipparchus.special.Erf;

/** Replaces draws by the normal scores of their ranks over all chains. Ties share their average rank. */
public final class Ranks {
    private final int chains;
    private final int length;
    private final double[] sorted;
    private final int[] order;
    private final double[] untiedScores;

    /** Takes chains of equal length that hold no NaN. */
    public Ranks(double[][] draws) {
        chains = draws.length;
        length = draws[0].length;
        double[] pooled = pooled(draws);
        sorted = pooled.clone();
        Arrays.sort(sorted);
        order = new int[sorted.length];
        // The search finds the same index for equal draws, so ties take the places after it in turn.
        int[] taken = new int[sorted.length];
        for (int i = 0; i < pooled.length; i++) {
            int first = countBelow(pooled[i]);
            order[first + taken[first]++] = i;
        }
        untiedScores = new double[sorted.length];
        for (int i = 0, mirror = sorted.length - 1; i <= mirror; i++, mirror--) {
            untiedScores[i] = score(i + 1);
            untiedScores[mirror] = -untiedScores[i];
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
        int above = countBelow(centre);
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
        double[][] scores = new double[chains][length];
        int from = 0;
        while (from < rising.length) {
            int to = from + 1;
            while (to < rising.length && rising[to] == rising[from]) {
                to++;
            }
            double score = to == from + 1 ? untiedScores[from] : score((from + 1.0 + to) / 2);
            for (; from < to; from++) {
                scores[places[from] / length][places[from] % length] = score;
            }
        }
        return scores;
    }

    /** Blom's score: the normal quantile at (rank − 3/8)/(n + 1/4). */
    private double score(double rank) {
        return Math.sqrt(2) * Erf.erfInv((2 * rank - 1 - sorted.length) / (sorted.length + 0.25));
    }

    private int countBelow(double value) {
        int low = 0;
        int high = sorted.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] < value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
