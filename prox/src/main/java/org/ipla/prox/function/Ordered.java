package org.ipla.prox.function;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import org.ipla.prox.internal.Vectors;

/** The set x_1 ≤ … ≤ x_d. The projection pools adjacent violators. */
record Ordered(double[] input, double[] means, int[] counts) {

    static Indicator set(int dimension) {
        Ordered scratch = new Ordered(new double[dimension], new double[dimension], new int[dimension]);
        return new Indicator(dimension, Traits.Domain.HAS_VOLUME, Ordered::contains, scratch::project);
    }

    private static boolean contains(double[] x) {
        for (int i = 1; i < x.length; i++) {
            if (x[i] < x[i - 1]) {
                return false;
            }
        }
        return true;
    }

    private double project(double[] x, double norm, double[] out) {
        Vectors.copy(x, input);
        int pools = 0;
        for (double coordinate : input) {
            double mean = coordinate;
            int count = 1;
            while (pools > 0 && means[pools - 1] >= mean) {
                pools--;
                count += counts[pools];
                mean += (means[pools] - mean) * counts[pools] / count;
            }
            means[pools] = mean;
            counts[pools++] = count;
        }
        for (int pool = 0, start = 0; pool < pools; start += counts[pool++]) {
            Arrays.fill(out, start, start + counts[pool], means[pool]);
        }
        return DifferenceCertificate.bound(input, out, 0, POSITIVE_INFINITY);
    }
}
