package org.ipla.sampler.internal.diagnostics;

import java.util.Arrays;

/**
 * A histogram for each coordinate, whose window slides and whose bins merge in pairs to take in every draw. A quantile is then
 * in the right bin whatever the order of the draws, which P² does not promise of a slowly moving chain.
 */
public final class RunningQuantiles {
    static final int BINS = 32;
    /** The counts have 16 bits, so a longer run must be thinned. */
    public static final int MAX_DRAWS = Character.MAX_VALUE;
    // The coordinates in one array, which fits the first-level cache. One array for all could overflow an int index.
    private static final int BLOCK = 256;

    // The histograms do not fit the cache, so they are visited once for this many draws, which wait as floats.
    private static final int BATCH = 8;

    private final float[][] pending;
    private final char[][] counts;
    private final double[] low;
    private final float[] binsPerLevel;
    private final char[] scratch = new char[BINS];
    private final int[] places = new int[BLOCK];
    private int draws;
    private int waiting;

    /** The bins begin at this width. They double only when the draws of a coordinate span all of them. */
    public RunningQuantiles(int dimension, double finest) {
        counts = new char[1 + (dimension - 1) / BLOCK][Math.min(dimension, BLOCK) * BINS];
        pending = new float[BATCH][dimension];
        low = new double[dimension];
        binsPerLevel = new float[dimension];
        Arrays.fill(binsPerLevel, (float) (1 / finest));
    }

    /** Counts one draw, rounded to floats, which must be finite. */
    public void add(double[] x) {
        if (draws == MAX_DRAWS) {
            throw new IllegalStateException("the histograms are full");
        }
        if (draws++ == 0) {
            Arrays.setAll(low, i -> (float) x[i] - BINS / 2.0 / binsPerLevel[i]);
        }
        float[] draw = pending[waiting++];
        for (int i = 0; i < draw.length; i++) {
            draw[i] = (float) x[i];
        }
        if (waiting == BATCH) {
            countPending();
        }
    }

    private void countPending() {
        for (int block = 0; waiting > 0 && block < counts.length; block++) {
            for (int k = 0; k < waiting; k++) {
                count(pending[k], block * BLOCK, counts[block]);
            }
        }
        waiting = 0;
    }

    /** The bins are found first, since one loop that also counts takes over twice as long. */
    private void count(float[] draw, int from, char[] block) {
        int length = Math.min(BLOCK, draw.length - from);
        for (int j = 0; j < length; j++) {
            int i = from + j;
            double position = (draw[i] - low[i]) * binsPerLevel[i];
            places[j] = j * BINS + (position >= 0 && position < BINS ? (int) position : makeRoom(i, draw[i]));
        }
        for (int j = 0; j < length; j++) {
            block[places[j]]++;
        }
    }

    /** Returns the quantile at a level strictly between 0 and 1, spreading each bin's draws evenly over it. */
    public double quantile(int coordinate, double level) {
        countPending();
        char[] block = counts[coordinate / BLOCK];
        int first = coordinate % BLOCK * BINS;
        double wanted = level * draws;
        int bin = 0;
        for (; wanted > block[first + bin]; bin++) {
            wanted -= block[first + bin];
        }
        return low[coordinate] + (bin + wanted / block[first + bin]) / binsPerLevel[coordinate];
    }

    /** Returns the value's bin in a window that is centred on it and on the earlier draws. */
    private int makeRoom(int coordinate, double value) {
        char[] block = counts[coordinate / BLOCK];
        int first = coordinate % BLOCK * BINS;
        int lowest = 0;
        while (block[first + lowest] == 0) {
            lowest++;
        }
        int highest = BINS - 1;
        while (block[first + highest] == 0) {
            highest--;
        }
        long bin = (long) Math.floor((value - low[coordinate]) * binsPerLevel[coordinate]);
        long from = Math.min(bin, lowest);
        long to = Math.max(bin, highest);
        int merges = 0;
        while ((to >> merges) - (from >> merges) >= BINS) {
            merges++;
        }
        long shift = ((from >> merges) + (to >> merges) - BINS + 2) >> 1;
        Arrays.fill(scratch, (char) 0);
        for (long old = lowest; old <= highest; old++) {
            scratch[(int) ((old >> merges) - shift)] += block[first + (int) old];
        }
        System.arraycopy(scratch, 0, block, first, BINS);
        binsPerLevel[coordinate] = Math.scalb(binsPerLevel[coordinate], -merges);
        low[coordinate] += (double) shift / binsPerLevel[coordinate];
        return (int) ((bin >> merges) - shift);
    }
}
