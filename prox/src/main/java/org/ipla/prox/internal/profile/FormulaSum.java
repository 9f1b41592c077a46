package org.ipla.prox.internal.profile;

import java.util.List;
import org.ipla.prox.internal.graph.Graph;
import org.ipla.prox.internal.graph.Tape;

/**
 * Σ f(x_i) for a formula, by a {@link Tape} over a block of coordinates at a time. What is not finite is left to the formula,
 * which tells an overflow from a point outside the domain.
 */
public final class FormulaSum {
    /** Below this, the formula is as quick one coordinate at a time. */
    public static final int MIN_DIMENSION = 8;

    private static final int MAX_BLOCK = 128;

    private final Formula f;
    private final Tape tape;
    private final double[] block;
    private final double[] values;
    private final double[] slopes;

    public FormulaSum(Formula f, int dimension) {
        this.f = f;
        block = new double[Math.min(dimension, MAX_BLOCK)];
        values = new double[block.length];
        slopes = new double[block.length];
        tape = new Tape(block.length, List.of(Graph.ofEach(f.node(), block.length)));
    }

    public double value(double[] x) {
        double sum = 0;
        for (int from = 0; from < x.length; from += block.length) {
            int count = load(x, from);
            tape.values(block, values);
            for (int i = 0; i < count; i++) {
                sum += Double.isFinite(values[i]) ? values[i] : f.value(block[i]);
            }
        }
        return sum;
    }

    public void gradient(double[] x, double[] out) {
        boolean hasEdge = f.node().mayBeUndefined();
        for (int from = 0; from < x.length; from += block.length) {
            int count = load(x, from);
            tape.gradient(block, slopes);
            if (hasEdge) {
                tape.values(block, values);
            }
            for (int i = 0; i < count; i++) {
                boolean isRegular = Double.isFinite(slopes[i]) && (!hasEdge || Double.isFinite(values[i]));
                out[from + i] = isRegular ? slopes[i] : f.slope(block[i]);
            }
        }
    }

    /** Returns how many coordinates it took. The rest of the last block is stale, and is not read. */
    private int load(double[] x, int from) {
        int count = Math.min(block.length, x.length - from);
        System.arraycopy(x, from, block, 0, count);
        return count;
    }
}
