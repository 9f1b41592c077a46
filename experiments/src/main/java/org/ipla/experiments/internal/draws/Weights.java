package org.ipla.experiments.internal.draws;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.ipla.experiments.internal.input.NumberText;
import org.ipla.sampler.Diagnostics;
import org.ipla.sampler.internal.diagnostics.ImportanceWeights;

/** Importance weights, as R's posterior stores them. They change a variable's mean, its standard error and its sd. */
final class Weights {
    private static final String COLUMN = ".log_weight";
    private static final Pattern AMBIGUOUS =
            Pattern.compile("(?i)\\.?(?:log|ln|importance)?[ ._]?(?:weights?|wt)|log_?w");

    private final ImportanceWeights weights;
    private final int count;

    private Weights(double[][] logs) {
        weights = new ImportanceWeights("the column " + COLUMN, logs);
        count = logs.length * logs[0].length;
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

    Map<Statistic, Diagnostics.Estimate> figures(double[][] chains, Diagnostics unweighted) {
        ImportanceWeights.Figures figures = weights.figures(chains, unweighted);
        return Map.of(
                Statistic.MEAN, figures.mean(), Statistic.MCSE_MEAN, figures.mcseMean(), Statistic.SD, figures.sd());
    }

    String note() {
        return "The mean, its standard error and the sd are weighted by " + COLUMN + ", which leaves " + worth()
                + ". R-hat, the ESS and the plots are of the unweighted chains.";
    }

    Optional<String> warning() {
        return weights.areTooUneven()
                ? Optional.of("the weights are too uneven to trust the estimates: they leave " + worth())
                : Optional.empty();
    }

    private String worth() {
        return String.format(Locale.ROOT, "the worth of %.1f of the %d draws", weights.effectiveSize(), count);
    }
}
