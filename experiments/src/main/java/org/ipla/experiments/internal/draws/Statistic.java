package org.ipla.experiments.internal.draws;

import java.util.Locale;
import java.util.function.Function;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.Diagnostics;

/** The columns of a summary. */
enum Statistic {
    MEAN("mean", Diagnostics::mean),
    MCSE_MEAN("standard error", Diagnostics::mcseMean),
    SD("sd", Diagnostics::sd),
    RHAT("R-hat", Diagnostics::rhat),
    ESS_BULK("bulk ESS", Diagnostics::essBulk),
    ESS_TAIL("tail ESS", Diagnostics::essTail);

    private final String title;

    @SuppressWarnings("ImmutableEnumChecker") // A method reference.
    private final Function<Diagnostics, Diagnostics.Estimate> getter;

    Statistic(String title, Function<Diagnostics, Diagnostics.Estimate> getter) {
        this.title = title;
        this.getter = getter;
    }

    String title() {
        return title;
    }

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    Diagnostics.Estimate of(Diagnostics diagnostics) {
        return getter.apply(diagnostics);
    }

    /** Returns the value for a table, or a dash. */
    String show(Variable variable) {
        if (variable.figure(this).value().isEmpty()) {
            return "-";
        }
        double value = variable.figure(this).value().getAsDouble();
        return switch (this) {
            case MEAN -> Numbers.rounded(value, 6);
            case MCSE_MEAN -> Numbers.rounded(value, 3);
            case SD -> Numbers.rounded(value, 5);
            case RHAT -> String.format(Locale.ROOT, "%.4f", value);
            case ESS_BULK, ESS_TAIL -> String.format(Locale.ROOT, "%.1f", value);
        };
    }
}
