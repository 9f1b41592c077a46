package org.ipla.sampler.internal.diagnostics;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.ipla.sampler.Diagnostics;
import org.ipla.sampler.Diagnostics.Estimate;

/** Self-normalised importance weights of the draws of several chains. */
public final class ImportanceWeights {
    // They add up to 1.
    private final double[][] shares;
    private final double squares;
    private final int draws;

    /** The figures of a variable that weights change. */
    public record Figures(Estimate mean, Estimate mcseMean, Estimate sd) {
        public Figures(Diagnostics unweighted) {
            this(unweighted.mean(), unweighted.mcseMean(), unweighted.sd());
        }
    }

    /** Takes the weights' logarithms; a refusal starts with {@code name}. */
    public ImportanceWeights(String name, double[][] logs) {
        double largest = pooled(logs).max().orElseThrow();
        if (!Double.isFinite(largest)) {
            throw new IllegalArgumentException(
                    name + " must hold finite numbers or -inf, but its largest is " + largest);
        }
        double total = pooled(logs).map(log -> Math.exp(log - largest)).sum();
        shares = Arrays.stream(logs)
                .map(chain -> Arrays.stream(chain)
                        .map(log -> Math.exp(log - largest) / total)
                        .toArray())
                .toArray(double[][]::new);
        squares = pooled(shares).map(share -> share * share).sum();
        draws = logs.length * logs[0].length;
    }

    /** Returns the weighted figures. The error is by the delta method, and allows for autocorrelation. */
    public Figures figures(double[][] chains, Diagnostics unweighted) {
        // In units of the plain sd, squares neither overflow nor vanish.
        double unit = unweighted.sd().value().orElse(0);
        if (unit == 0) {
            return new Figures(unweighted);
        }
        double mean = pooled(weighted(chains, x -> x)).sum();
        if (squares >= 1) {
            Estimate none = new Estimate(OptionalDouble.empty(), "one draw has all the weight");
            return new Figures(known(mean), none, none);
        }
        double variance =
                pooled(weighted(chains, x -> Math.pow((x - mean) / unit, 2))).sum() / (1 - squares);
        return new Figures(
                known(mean),
                Diagnostics.of(weighted(chains, x -> draws * (x - mean))).mcseMean(),
                known(unit * Math.sqrt(variance)));
    }

    /** Returns Kish's effective sample size. */
    public double effectiveSize() {
        return 1 / squares;
    }

    /** Tells whether the weights leave too few draws to trust, and under half of those there are. */
    public boolean areTooUneven() {
        return effectiveSize() < Math.min(Thresholds.ess(shares.length), draws / 2.0);
    }

    private double[][] weighted(double[][] chains, DoubleUnaryOperator function) {
        double[][] terms = new double[chains.length][chains[0].length];
        for (int c = 0; c < chains.length; c++) {
            for (int i = 0; i < terms[c].length; i++) {
                terms[c][i] = shares[c][i] * function.applyAsDouble(chains[c][i]);
            }
        }
        return terms;
    }

    private static Estimate known(double value) {
        return new Estimate(OptionalDouble.of(value), "");
    }

    private static DoubleStream pooled(double[][] chains) {
        return Arrays.stream(chains).flatMapToDouble(Arrays::stream);
    }
}
