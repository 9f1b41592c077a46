package org.ipla.checks.internal.library;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.ipla.checks.internal.statistics.PValues;

/** The formulas of Vehtari et al. (Bayesian Analysis 16, 2021), as R's {@code posterior} applies them, by plain sums. */
final class PlainDiagnostics {
    /** An ESS sums hundreds of correlations, each a sum of thousands of rounded products. */
    static final double ROUNDING = 1e-8;

    private PlainDiagnostics() {}

    static double rhat(double[][] chains) {
        double median = quantile(chains, 0.5);
        double[][] folded = mapped(chains, draw -> Math.abs(draw - median));
        return Math.max(plainRhat(scores(halves(chains))), plainRhat(scores(halves(folded))));
    }

    static double essBulk(double[][] chains) {
        return ess(scores(halves(chains)));
    }

    static double essTail(double[][] chains) {
        DoubleUnaryOperator below = quantile -> ess(halves(mapped(chains, draw -> draw <= quantile ? 1 : 0)));
        return Math.min(below.applyAsDouble(quantile(chains, 0.05)), below.applyAsDouble(quantile(chains, 0.95)));
    }

    static double mcse(double[][] chains) {
        return Math.sqrt(Plain.variance(pooled(chains)) / ess(halves(chains)));
    }

    static double[] pooled(double[][] chains) {
        return Arrays.stream(chains).flatMapToDouble(Arrays::stream).toArray();
    }

    static double[][] mapped(double[][] chains, DoubleUnaryOperator map) {
        return Arrays.stream(chains)
                .map(chain -> Plain.vector(chain.length, i -> map.applyAsDouble(chain[i])))
                .toArray(double[][]::new);
    }

    private static double quantile(double[][] chains, double probability) {
        double[] sorted = Arrays.stream(pooled(chains)).sorted().toArray();
        double place = (sorted.length - 1) * probability;
        double below = sorted[(int) place];
        return below + (place - Math.floor(place)) * (sorted[(int) place + 1] - below);
    }

    private static double[][] halves(double[][] chains) {
        int n = chains[0].length;
        return Arrays.stream(chains)
                .flatMap(chain -> Stream.of(Arrays.copyOf(chain, n / 2), Arrays.copyOfRange(chain, (n + 1) / 2, n)))
                .toArray(double[][]::new);
    }

    private static double[][] scores(double[][] chains) {
        double[] pooled = pooled(chains);
        return mapped(chains, draw -> {
            double rank = 0.5;
            for (double other : pooled) {
                rank += other < draw ? 1 : other == draw ? 0.5 : 0;
            }
            return -PValues.normalQuantile((rank - 0.375) / (pooled.length + 0.25));
        });
    }

    private static double within(double[][] chains) {
        return Plain.sum(chains.length, c -> Plain.variance(chains[c])) / chains.length;
    }

    private static double total(double[][] chains) {
        return within(chains) * (1 - 1.0 / chains[0].length)
                + Plain.variance(Plain.vector(chains.length, c -> Plain.mean(chains[c])));
    }

    private static double plainRhat(double[][] chains) {
        return Math.sqrt(total(chains) / within(chains));
    }

    private static double ess(double[][] chains) {
        int n = chains[0].length;
        double draws = (double) n * chains.length;
        double within = within(chains);
        double total = total(chains);
        double[] means = Plain.vector(chains.length, c -> Plain.mean(chains[c]));
        IntToDoubleFunction correlation = lag -> {
            double products = 0;
            for (int c = 0; c < chains.length; c++) {
                for (int i = lag; i < n; i++) {
                    products += (chains[c][i] - means[c]) * (chains[c][i - lag] - means[c]);
                }
            }
            return lag == 0 ? 1 : 1 - (within - products / draws) / total;
        };
        // Geyer's sequence: sums of pairs of lags, while they are positive, and made to fall.
        double time = -1;
        double smallest = Double.POSITIVE_INFINITY;
        for (int lag = 0; ; lag += 2) {
            double even = correlation.applyAsDouble(lag);
            double pair = even + correlation.applyAsDouble(lag + 1);
            if (pair <= 0 || lag >= n - 5) {
                time += pair >= 0 || even > 0 ? even : 0;
                return lag == 0 ? draws / 2 : Math.min(draws / Math.max(0, time), draws * Math.log10(draws));
            }
            smallest = Math.min(smallest, pair);
            time += 2 * smallest;
        }
    }
}
