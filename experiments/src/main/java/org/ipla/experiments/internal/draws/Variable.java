package org.ipla.experiments.internal.draws;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.Diagnostics;

/**
 * One row of a summary.
 *
 * @param index its place among the variables
 * @param name as its file spells it
 * @param moments the figures that weights change
 */
record Variable(int index, String name, Diagnostics diagnostics, Weights.Figures moments) {
    private static final int MAX_NAME_LENGTH = 60;

    /** A cell of the row, with its key in JSON and its title in a table. */
    record Figure(String key, String title, Diagnostics.Estimate estimate, DoubleFunction<String> format) {
        String text() {
            return estimate.value().isPresent() ? format.apply(estimate.value().getAsDouble()) : "-";
        }
    }

    /** Returns the name for a table or a sentence. */
    String label() {
        return name.length() > MAX_NAME_LENGTH ? name.substring(0, MAX_NAME_LENGTH) + "..." : name;
    }

    List<Figure> figures() {
        return List.of(
                new Figure("mean", "mean", moments.mean(), value -> Numbers.rounded(value, 6)),
                new Figure("mcse_mean", "standard error", moments.mcseMean(), value -> Numbers.rounded(value, 3)),
                new Figure("sd", "sd", moments.sd(), value -> Numbers.rounded(value, 5)),
                new Figure("rhat", "R-hat", diagnostics.rhat(), value -> fixed(value, 4)),
                new Figure("ess_bulk", "bulk ESS", diagnostics.essBulk(), value -> fixed(value, 1)),
                new Figure("ess_tail", "tail ESS", diagnostics.essTail(), value -> fixed(value, 1)));
    }

    /** Returns a phrase for each reason why figures are missing. */
    Stream<String> gaps() {
        Map<String, String> titles = new LinkedHashMap<>();
        figures().forEach(figure -> titles.merge(figure.estimate.reason(), figure.title, (a, b) -> a + ", " + b));
        titles.remove("");
        return titles.entrySet().stream().map(gap -> "no " + gap.getValue() + " (" + gap.getKey() + ").");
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

    /** Returns those of the bulk and the tail ESS that there are. */
    DoubleStream sizes() {
        return DoubleStream.concat(diagnostics.essBulk().value().stream(), diagnostics.essTail().value().stream());
    }

    /** Returns the smaller ESS, or infinity if there is none. */
    double ess() {
        return sizes().min().orElse(Double.POSITIVE_INFINITY);
    }
}
