package org.ipla.experiments.internal.draws;

import java.util.regex.Pattern;
import org.ipla.experiments.internal.input.NumberText;
import org.ipla.sampler.internal.diagnostics.ImportanceWeights;
import org.jspecify.annotations.Nullable;

/** Importance weights, as R's posterior stores them. They change a variable's mean, its standard error and its sd. */
final class Weights {
    static final String COLUMN = ".log_weight";

    private static final Pattern AMBIGUOUS =
            Pattern.compile("(?i)\\.?(?:log|ln|importance)?[ ._]?(?:weights?|wt)|log_?w");

    private Weights() {}

    /** Returns the weights, and remarks on them; null if the draws have none. */
    static @Nullable ImportanceWeights of(Draws draws) {
        int column = draws.names().indexOf(COLUMN);
        if (column < 0) {
            return null;
        }
        ImportanceWeights weights = new ImportanceWeights("the column " + COLUMN, draws.of(column));
        String worth = "the worth of " + Variable.fixed(weights.effectiveSize(), 1) + " of the "
                + draws.chains().size() * draws.length() + " draws";
        draws.remarks()
                .note("The mean, its standard error and the sd are weighted by " + COLUMN + ", which leaves " + worth
                        + ". R-hat, the ESS and the plots are of the unweighted chains.");
        if (weights.areTooUneven()) {
            draws.remarks().warn("the weights are too uneven to trust the estimates: they leave " + worth);
        }
        return weights;
    }

    /** Warns if a variable's name may also mean weights. */
    static void doubt(String name, Remarks remarks) {
        if (!name.equals(COLUMN) && AMBIGUOUS.matcher(name).matches()) {
            remarks.warn("the column " + NumberText.quote(name) + " is ambiguous: it is read as a variable, and the"
                    + " draws as unweighted. If it holds their weights, give its logarithms the name " + COLUMN);
        }
    }
}
