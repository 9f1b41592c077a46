package org.ipla.experiments.internal.draws;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.ipla.experiments.internal.input.NumberText;
import org.ipla.sampler.Diagnostics;

/** Importance weights, as R's posterior stores them. They change a variable's mean, its standard error and its sd. */
final class Weights {
    private static final String COLUMN = ".log_weight";
    private static final Pattern AMBIGUOUS =
            Pattern.compile("(?i)\\.?(?:log|ln|importance)?[ ._]?(?:weights?|wt)|log_?w");
    private static final int ENOUGH_FOR_A_CHAIN = 100;

    // They add up to 1.
    private final double[][] shares;
    private final double squares;
    private final int draws;

    private Weights(double[][] logs) {
        double largest = pooled(logs).max().orElseThrow();
        if (!Double.isFinite(largest)) {
            throw new IllegalArgumentException(
                    "the column " + COLUMN + " must hold finite numbers or -inf, but its largest is " + largest);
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

    static Optional<Weights> of(Draws draws) {
        int column = draws.names().indexOf(COLUMN);
        return column < 0 ? Optional.empty() : Optional.of(new Weights(draws.of(column)));
    }

    static boolean isColumn(String name) {
        return name.equals(COLUMN);
    }

    /** Returns a warning if a variable's name may also mean weights. */
    static Optional<String> doubt(String name) {
        return isColumn(name) || !AMBIGUOUS.matcher(name).matches()
                ? Optional.empty()
                : Optional.of("the column " + NumberText.quote(name)
                        + " is ambiguous: it is read as a variable, and the"
                        + " draws as unweighted. If it holds their weights, give its logarithms the name " + COLUMN);
    }

    /** Returns the self-normalised figures. The error is by the delta method, and allows for autocorrelation. */
    Map<Statistic, Diagnostics.Estimate> figures(double[][] chains, Diagnostics unweighted) {
        if (unweighted.sd().value().orElse(0) == 0) {
            return Map.of();
        }
        // In units of the plain sd, squares neither overflow nor vanish.
        double unit = unweighted.sd().value().orElseThrow();
        double mean = pooled(weighted(chains, x -> x)).sum();
        double variance =
                pooled(weighted(chains, x -> Math.pow((x - mean) / unit, 2))).sum() / (1 - squares);
        Diagnostics.Estimate none = new Diagnostics.Estimate(OptionalDouble.empty(), "one draw has all the weight");
        return Map.of(
                Statistic.MEAN,
                known(mean),
                Statistic.SD,
                squares < 1 ? known(unit * Math.sqrt(variance)) : none,
                Statistic.MCSE_MEAN,
                squares < 1
                        ? Diagnostics.of(weighted(chains, x -> draws * (x - mean)))
                                .mcseMean()
                        : none);
    }

    String note() {
        return "The mean, its standard error and the sd are weighted by " + COLUMN + ", which leaves " + worth()
                + ". R-hat, the ESS and the plots are of the unweighted chains.";
    }

    Optional<String> warning() {
        return 1 / squares < Math.min(ENOUGH_FOR_A_CHAIN * shares.length, draws / 2.0)
                ? Optional.of("the weights are too uneven to trust the estimates: they leave " + worth())
                : Optional.empty();
    }

    /** Kish's effective sample size. */
    private String worth() {
        return String.format(Locale.ROOT, "the worth of %.1f of the %d draws", 1 / squares, draws);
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

    private static Diagnostics.Estimate known(double value) {
        return new Diagnostics.Estimate(OptionalDouble.of(value), "");
    }

    private static DoubleStream pooled(double[][] chains) {
        return Arrays.stream(chains).flatMapToDouble(Arrays::stream);
    }
}
