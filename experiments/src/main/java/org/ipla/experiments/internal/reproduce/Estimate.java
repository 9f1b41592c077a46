package org.ipla.experiments.internal.reproduce;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Independent estimates of one moment, summed up as the paper does.
 *
 * @param signedRe their mean over the true value, less 1
 * @param cv their standard deviation over their mean
 */
record Estimate(double signedRe, double cv, int replicates) {
    static Estimate of(double[] estimates, double truth) {
        double[] errors =
                Arrays.stream(estimates).map(value -> value / truth - 1).toArray();
        double mean = Arrays.stream(errors).average().orElseThrow();
        double squares = Arrays.stream(errors).map(e -> (e - mean) * (e - mean)).sum();
        return new Estimate(mean, Math.sqrt(squares / (errors.length - 1)) / (1 + mean), errors.length);
    }

    double re() {
        return Math.abs(signedRe);
    }

    double standardError() {
        return cv * (1 + signedRe) / Math.sqrt(replicates);
    }

    /** Writes the figures to a row of JSON; a null estimate is a divergence. */
    static void put(@Nullable Estimate estimate, ObjectNode row) {
        if (estimate == null) {
            row.putNull("re").putNull("cv").putNull("signed_re").putNull("re_standard_error");
        } else {
            row.put("re", estimate.re())
                    .put("cv", estimate.cv)
                    .put("signed_re", estimate.signedRe)
                    .put("re_standard_error", estimate.standardError());
        }
    }
}
