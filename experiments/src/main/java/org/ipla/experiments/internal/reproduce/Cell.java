package org.ipla.experiments.internal.reproduce;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.ipla.experiments.internal.reproduce.Example.Column;
import org.ipla.experiments.internal.reproduce.Example.Moment;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.diagnostics.RelativeError;
import org.jspecify.annotations.Nullable;

/** One moment by one method: ours, the paper's and the exact law's. Null stands for a divergence. */
record Cell(
        Column column,
        double tau,
        Scheme method,
        Moment moment,
        @Nullable RelativeError ours,
        OptionalDouble exactRe) {
    /** The chance that one comparison fails by luck. A table has fewer than 100, so all pass 99 times in 100. */
    static final double LEVEL = 1e-4;

    private static final double ROUNDING = 5e-5;

    /** Returns the paper's figures. Its RE has no sign, and is against the authors' reference. */
    @Nullable
    RelativeError printed() {
        List<Double> figures = column.printed().get(method);
        int i = moment.order() - 2;
        return figures == null
                ? null
                : new RelativeError(figures.get(i), figures.get(i + 1), Example.PRINTED_REPLICATES);
    }

    /** Where there is an exact law, the printed RE must agree with that too, a test that stays sharp with few replicates. */
    boolean reAgrees() {
        RelativeError paper = printed();
        if (ours == null || paper == null) {
            return ours == null && paper == null;
        }
        double margin = ours.halfWidth(paper.cv(), paper.replicates(), moment.error() / moment.value(), LEVEL);
        return Math.abs(reAsPrinted(ours.signedRe()) - paper.re()) <= margin + ROUNDING
                && exactRe.stream()
                        .allMatch(re -> Math.abs(reAsPrinted(re) - paper.re())
                                <= new RelativeError(re, paper.cv(), paper.replicates()).halfWidth(LEVEL) + ROUNDING);
    }

    boolean cvAgrees() {
        RelativeError paper = printed();
        if (ours == null || paper == null) {
            return ours == null && paper == null;
        }
        return ours.cvAgrees(paper.cv() - ROUNDING, paper.cv() + ROUNDING, paper.replicates(), LEVEL);
    }

    /** Meaningful only in a table that has an exact law. */
    boolean followsLaw() {
        if (ours == null || exactRe.isEmpty()) {
            return ours == null && exactRe.isEmpty();
        }
        return Math.abs(ours.signedRe() - exactRe.getAsDouble()) <= ours.halfWidth(LEVEL);
    }

    /** Returns RE as the paper measures it. */
    double reAsPrinted(double signedRe) {
        return Math.abs((1 + signedRe) * moment.value() / moment.authors() - 1);
    }

    /** Returns one of the figures of a set of chains, or null if they diverged. */
    static @Nullable Double figure(@Nullable RelativeError chains, ToDoubleFunction<RelativeError> which) {
        return chains == null ? null : which.applyAsDouble(chains);
    }

    /** Writes the settings and our figures to a row of JSON, and returns it. */
    ObjectNode addTo(ObjectNode row, int replicates) {
        return row.put("moment", moment.order())
                .put("sampler", method.name())
                .put("start", column.id())
                .put("re", figure(ours, RelativeError::re))
                .put("cv", figure(ours, RelativeError::cv))
                .put("signed_re", figure(ours, RelativeError::signedRe))
                .put("re_standard_error", figure(ours, RelativeError::standardError))
                .put("tau", tau)
                .put("burn_in", column.window().burnIn())
                .put("steps", column.window().steps())
                .put("replicates", replicates);
    }
}
