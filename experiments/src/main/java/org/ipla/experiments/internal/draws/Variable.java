package org.ipla.experiments.internal.draws;

import java.util.Map;
import org.ipla.sampler.Diagnostics;

/**
 * One row of a summary.
 *
 * @param index its place among the variables
 * @param name as its file spells it
 * @param diagnostics its figures
 * @param weighted those of them that weights replace
 */
record Variable(int index, String name, Diagnostics diagnostics, Map<Statistic, Diagnostics.Estimate> weighted) {
    private static final int MAX_NAME_LENGTH = 60;

    /** Returns the name for a table or a sentence. */
    String label() {
        return name.length() > MAX_NAME_LENGTH ? name.substring(0, MAX_NAME_LENGTH) + "..." : name;
    }

    Diagnostics.Estimate figure(Statistic statistic) {
        return weighted.getOrDefault(statistic, statistic.of(diagnostics));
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
