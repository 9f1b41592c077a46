package org.ipla.experiments.internal.draws;

import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.Diagnostics;
import org.ipla.sampler.internal.diagnostics.ImportanceWeights;

/**
 * One row of a summary.
 *
 * @param index its place among the variables
 * @param name as its file spells it
 * @param moments the figures that weights change
 */
record Variable(int index, String name, Diagnostics diagnostics, ImportanceWeights.Figures moments) {
    static final List<String> TITLES = List.of("mean", "standard error", "sd", "R-hat", "bulk ESS", "tail ESS");
    static final List<String> KEYS = List.of("mean", "mcse_mean", "sd", "rhat", "ess_bulk", "ess_tail");

    private static final int MAX_NAME_LENGTH = 60;

    /** Returns the name for a table or a sentence. */
    String label() {
        return name.length() > MAX_NAME_LENGTH ? name.substring(0, MAX_NAME_LENGTH) + "..." : name;
    }

    /** Returns the figures, in the order of their titles and keys. */
    List<Diagnostics.Estimate> figures() {
        return List.of(
                moments.mean(),
                moments.mcseMean(),
                moments.sd(),
                diagnostics.rhat(),
                diagnostics.essBulk(),
                diagnostics.essTail());
    }

    /** Returns the name and the figures as a table shows them. */
    List<String> cells() {
        return List.of(
                label(),
                cell(moments.mean(), value -> Numbers.rounded(value, 6)),
                cell(moments.mcseMean(), value -> Numbers.rounded(value, 3)),
                cell(moments.sd(), value -> Numbers.rounded(value, 5)),
                cell(diagnostics.rhat(), value -> fixed(value, 4)),
                cell(diagnostics.essBulk(), value -> fixed(value, 1)),
                cell(diagnostics.essTail(), value -> fixed(value, 1)));
    }

    private static String cell(Diagnostics.Estimate figure, DoubleFunction<String> text) {
        return figure.value().isPresent() ? text.apply(figure.value().getAsDouble()) : "-";
    }

    static String fixed(double value, int decimals) {
        return String.format(Locale.ROOT, "%." + decimals + "f", value);
    }

    boolean isConstant() {
        return diagnostics.sd().value().orElse(1) == 0;
    }

    /** Returns R-hat, or 0 if there is none. */
    double rhat() {
        return diagnostics.rhat().value().orElse(0);
    }

    /** Returns the smaller ESS, or infinity if there is none. */
    double ess() {
        return Math.min(
                diagnostics.essBulk().value().orElse(Double.POSITIVE_INFINITY),
                diagnostics.essTail().value().orElse(Double.POSITIVE_INFINITY));
    }
}
