package org.ipla.prox.internal.fourier;

import java.util.ArrayList;
import java.util.List;

/**
 * Transforms all columns of a complex matrix at once, by decimation in frequency. Whole rows are combined, so the inner
 * loops are long and contiguous; and rows are put in order by exchanging references.
 */
final class ColumnTransform {
    private static final int TWIDDLE_ROUNDINGS = 3;

    private final int length;
    private final Roots roots;
    private final List<Stage> stages = new ArrayList<>();
    private final int[] position;
    private final double[][] unsorted;

    private record Stage(int radix, Butterfly butterfly) {}

    ColumnTransform(int length, int width) {
        this.length = length;
        roots = new Roots(length);
        for (int rest = length, prime = 2; rest > 1; prime++) {
            for (; rest % prime == 0; rest /= prime) {
                stages.add(new Stage(prime, Butterfly.of(prime, width)));
            }
        }
        position = new int[length];
        for (int k = 0; k < length; k++) {
            int digits = k;
            for (Stage stage : stages) {
                position[k] = position[k] * stage.radix() + digits % stage.radix();
                digits /= stage.radix();
            }
        }
        unsorted = new double[length][];
    }

    /** Replaces row k by Σ_j exp(−2πi·jk/n) row j. */
    void forward(double[][] re, double[][] im) {
        if (length > 1) {
            split(re, im, 0, length, 0);
            sort(re);
            sort(im);
        }
    }

    /** As {@link #forward} with the opposite sign, so that the two together multiply by n. */
    void backward(double[][] real, double[][] imaginary) {
        forward(imaginary, real);
    }

    /** Returns a bound on the relative error in the Euclidean norm, in units of ε. */
    double roundings() {
        return stages.stream()
                .mapToDouble(stage -> stage.butterfly().roundings() + TWIDDLE_ROUNDINGS)
                .sum();
    }

    private void split(double[][] re, double[][] im, int first, int count, int depth) {
        Stage stage = stages.get(depth);
        int part = count / stage.radix();
        for (int j = 0; j < part; j++) {
            stage.butterfly().apply(re, im, first + j, part, roots, j * (length / count));
        }
        for (int q = 0; part > 1 && q < stage.radix(); q++) {
            split(re, im, first + q * part, part, depth + 1);
        }
    }

    private void sort(double[][] rows) {
        System.arraycopy(rows, 0, unsorted, 0, length);
        for (int k = 0; k < length; k++) {
            rows[k] = unsorted[position[k]];
        }
    }
}
