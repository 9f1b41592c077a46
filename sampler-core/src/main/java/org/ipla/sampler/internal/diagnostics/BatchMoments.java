package org.ipla.sampler.internal.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ipla.prox.internal.Vectors;

/** The first two moments of some variables along several chains, in equal batches that merge in pairs as they fill up. */
public final class BatchMoments {
    private static final int MAX_BATCHES = 128;
    private static final int MIN_BATCHES = 32;
    private static final int MAX_VALUES = 1 << 20;

    private final double[] origin;
    private final int capacity;
    // Each holds, for each chain, the sums of the offsets from the origin and then the sums of their squares.
    private final List<double[]> batches = new ArrayList<>();
    private double[] pending;
    private long pendingSteps;
    private long batchSize = 1;

    /** The origin is a typical value of each variable, so that the squares do not cancel. */
    public BatchMoments(int chains, double[] origin) {
        this(chains, origin, affordable(2 * chains * origin.length));
    }

    /** Keeps fewer batches than the capacity, which is even. */
    public BatchMoments(int chains, double[] origin, int capacity) {
        this.origin = origin.clone();
        pending = new double[2 * chains * origin.length];
        this.capacity = capacity;
    }

    private static int affordable(int width) {
        return Math.max(MIN_BATCHES, Math.min(MAX_BATCHES, Integer.highestOneBit(MAX_VALUES / width)));
    }

    /** The weights that one chain gets in a step add up to 1. */
    public void add(int chain, double[] values, double weight) {
        int first = 2 * chain * origin.length;
        int second = first + origin.length;
        for (int i = 0; i < origin.length; i++) {
            double offset = values[i] - origin[i];
            pending[first + i] += weight * offset;
            pending[second + i] += weight * offset * offset;
        }
    }

    public void endStep() {
        if (++pendingSteps < batchSize) {
            return;
        }
        batches.add(pending);
        pending = new double[pending.length];
        pendingSteps = 0;
        if (batches.size() == capacity) {
            for (int b = 0; b < capacity / 2; b++) {
                Vectors.addScaled(batches.get(2 * b), 1, batches.get(2 * b + 1), batches.get(2 * b));
                batches.set(b, batches.get(2 * b));
            }
            batches.subList(capacity / 2, capacity).clear();
            batchSize *= 2;
        }
    }

    public long steps() {
        return batches.size() * batchSize + pendingSteps;
    }

    /** Returns a variable's mean over every step of the first chain. */
    public double mean(int variable) {
        double sum = pending[variable];
        for (double[] batch : batches) {
            sum += batch[variable];
        }
        return origin[variable] + sum / (double) steps();
    }

    /** Returns the steps in the batches that {@link #size} counts. */
    public long batchedSteps() {
        return size() * batchSize;
    }

    public int variables() {
        return origin.length;
    }

    /** Returns the number of full batches, less one if that is odd. */
    public int size() {
        return batches.size() / 2 * 2;
    }

    /** Returns each batch's mean of the first or second power of a variable's offset from another series' origin. */
    public double[] means(int chain, int variable, int power, BatchMoments about) {
        double shift = origin[variable] - about.origin[variable];
        int first = 2 * chain * origin.length + variable;
        double[] means = new double[size()];
        Arrays.setAll(means, b -> {
            double mean = batches.get(b)[first] / (double) batchSize;
            return power == 1
                    ? mean + shift
                    : batches.get(b)[first + origin.length] / (double) batchSize + shift * (2 * mean + shift);
        });
        return means;
    }
}
