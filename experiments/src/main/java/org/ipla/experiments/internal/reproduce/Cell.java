package org.ipla.experiments.internal.reproduce;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ipla.sampler.internal.diagnostics.RelativeError;
import org.jspecify.annotations.Nullable;

/** One moment by one method: ours, the paper's and the exact law's. Null stands for a divergence. */
record Cell(
        Column column,
        Method method,
        Example.Moment moment,
        @Nullable RelativeError ours,
        Column.@Nullable Printed printed,
        OptionalDouble exactRe) {
    /** The chance that one comparison fails by luck. A table has fewer than 100, so all pass 99 times in 100. */
    static final double LEVEL = 1e-4;

    private static final double PRINTED_ROUNDING = 5e-5;

    /** Where there is an exact law, the printed RE must agree with that too, a test that stays sharp with few replicates. */
    boolean reAgrees() {
        if (ours == null || printed == null) {
            return ours == null && printed == null;
        }
        int m = PaperTable.PRINTED_REPLICATES;
        return isWithin(
                        ours.signedRe(),
                        printed,
                        ours.halfWidth(printed.cv(), m, moment.error() / moment.value(), LEVEL))
                && exactRe.stream()
                        .allMatch(re -> isWithin(re, printed, new RelativeError(re, printed.cv(), m).halfWidth(LEVEL)));
    }

    boolean cvAgrees() {
        if (ours == null || printed == null) {
            return ours == null && printed == null;
        }
        return ours.cvAgrees(
                printed.cv() - PRINTED_ROUNDING, printed.cv() + PRINTED_ROUNDING, PaperTable.PRINTED_REPLICATES, LEVEL);
    }

    /** Meaningful only in a table that has an exact law. */
    boolean followsLaw() {
        if (ours == null || exactRe.isEmpty()) {
            return ours == null && exactRe.isEmpty();
        }
        return Math.abs(ours.signedRe() - exactRe.getAsDouble()) <= ours.halfWidth(LEVEL);
    }

    /** Returns RE as the paper measures it: without its sign, and against the authors' reference. */
    double reAsPrinted(double signedRe) {
        return Math.abs((1 + signedRe) * moment.value() / moment.authors() - 1);
    }

    private boolean isWithin(double signedRe, Column.Printed figures, double margin) {
        return Math.abs(reAsPrinted(signedRe) - figures.re()) <= margin + PRINTED_ROUNDING;
    }

    /** Writes the settings and our figures to a row of JSON, and returns it. */
    ObjectNode addTo(ObjectNode row, double tau, int replicates) {
        Optional<RelativeError> estimate = Optional.ofNullable(ours);
        return row.put("moment", moment.order())
                .put("sampler", method.scheme().name())
                .put("start", column.id())
                .put("re", estimate.map(RelativeError::re).orElse(null))
                .put("cv", estimate.map(RelativeError::cv).orElse(null))
                .put("signed_re", estimate.map(RelativeError::signedRe).orElse(null))
                .put(
                        "re_standard_error",
                        estimate.map(RelativeError::standardError).orElse(null))
                .put("tau", tau)
                .put("burn_in", column.window().burnIn())
                .put("steps", column.window().steps())
                .put("replicates", replicates);
    }
}
