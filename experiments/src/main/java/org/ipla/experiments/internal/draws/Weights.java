package org.ipla.experiments.internal.draws;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.ipla.experiments.internal.input.NumberText;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Diagnostics;
import org.ipla.sampler.Diagnostics.Estimate;
import org.ipla.sampler.internal.diagnostics.Thresholds;
import org.jspecify.annotations.Nullable;

/** Self-normalised importance weights, whose logarithms are stored as R's posterior stores them. */
final class Weights {
    static final String COLUMN = ".log_weight";

    private static final Pattern AMBIGUOUS =
            Pattern.compile("(?i)\\.?(?:log|ln|importance)?[ ._]?(?:weights?|wt)|log_?w");

    // They add up to 1.
    private final double[][] shares;
    private final double squares;
    private final int draws;

    /** The figures of a variable that weights change. */
    record Figures(Estimate mean, Estimate mcseMean, Estimate sd) {
        Figures(Diagnostics unweighted) {
            this(unweighted.mean(), unweighted.mcseMean(), unweighted.sd());
        }
    }

    private Weights(double[][] logs, Remarks remarks) {
        double largest = pooled(logs).max().orElseThrow();
        if (!Double.isFinite(largest)) {
            throw new IllegalArgumentException(
                    "the column " + COLUMN + " must hold finite numbers or -inf, but its largest is " + largest);
        }
        double total = pooled(logs).map(log -> Math.exp(log - largest)).sum();
        shares = new double[logs.length][];
        Arrays.setAll(shares, c -> Vectors.of(logs[c].length, i -> Math.exp(logs[c][i] - largest) / total));
        squares = pooled(shares).map(share -> share * share).sum();
        draws = logs.length * logs[0].length;
        // Kish's effective sample size.
        double size = 1 / squares;
        String worth = "the worth of " + Variable.fixed(size, 1) + " of the " + draws + " draws";
        remarks.note("The mean, its standard error and the sd are weighted by " + COLUMN + ", which leaves " + worth
                + ". R-hat, the ESS and the plots are of the unweighted chains.");
        if (size < Math.min(Thresholds.ess(logs.length), draws / 2.0)) {
            remarks.warn("the weights are too uneven to trust the estimates: they leave " + worth);
        }
    }

    /** Returns the weights, and remarks on them; null if the draws have none. */
    static @Nullable Weights of(Draws draws) {
        int column = draws.names().indexOf(COLUMN);
        return column < 0 ? null : new Weights(draws.of(column), draws.remarks());
    }

    /** Returns the weighted figures. The error is by the delta method, and allows for autocorrelation. */
    Figures figures(double[][] chains, Diagnostics unweighted) {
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
        double spread =
                pooled(weighted(chains, x -> Math.pow((x - mean) / unit, 2))).sum();
        Estimate error =
                Diagnostics.of(weighted(chains, x -> draws * (x - mean))).mcseMean();
        return new Figures(known(mean), error, known(unit * Math.sqrt(spread / (1 - squares))));
    }

    /** Warns if a variable's name may also mean weights. */
    static void doubt(String name, Remarks remarks) {
        if (!name.equals(COLUMN) && AMBIGUOUS.matcher(name).matches()) {
            remarks.warn("the column " + NumberText.quote(name) + " is ambiguous: it is read as a variable, and the"
                    + " draws as unweighted. If it holds their weights, give its logarithms the name " + COLUMN);
        }
    }

    private double[][] weighted(double[][] chains, DoubleUnaryOperator function) {
        double[][] terms = new double[chains.length][];
        Arrays.setAll(
                terms, c -> Vectors.of(chains[c].length, i -> shares[c][i] * function.applyAsDouble(chains[c][i])));
        return terms;
    }

    private static Estimate known(double value) {
        return new Estimate(OptionalDouble.of(value), "");
    }

    private static DoubleStream pooled(double[][] chains) {
        return Arrays.stream(chains).flatMapToDouble(Arrays::stream);
    }
}
