package org.ipla.experiments.internal.reproduce;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.ipla.experiments.internal.output.Json;
import org.ipla.experiments.internal.reproduce.Example.Column;
import org.ipla.experiments.internal.reproduce.Example.Moment;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.diagnostics.RelativeError;

/** One moment by one method: ours, the paper's, and the exact law's, which is NaN if there is none or it diverges. */
record Cell(Column column, double tau, Scheme method, Moment moment, RelativeError ours, double exactRe) {
    /** The chance that one comparison fails by luck. A table has fewer than 100, so all pass 99 times in 100. */
    static final double LEVEL = 1e-4;

    private static final double ROUNDING = 5e-5;

    /** Returns the paper's figures. Its RE has no sign, and is against the authors' reference. */
    RelativeError printed() {
        List<Double> figures = column.printed().get(method);
        int i = moment.order() - 2;
        return figures == null
                ? RelativeError.DIVERGED
                : new RelativeError(figures.get(i), figures.get(i + 1), Example.PRINTED_REPLICATES);
    }

    /** Where there is an exact law, the printed RE must agree with that too, a test that stays sharp with few replicates. */
    boolean reAgrees() {
        RelativeError paper = printed();
        if (ours.diverged() || paper.diverged()) {
            return ours.diverged() && paper.diverged();
        }
        double margin = ours.halfWidth(paper.cv(), paper.replicates(), moment.error() / moment.value(), LEVEL);
        double lawsMargin = new RelativeError(exactRe, paper.cv(), paper.replicates()).halfWidth(LEVEL);
        return Math.abs(reAsPrinted(ours.signedRe()) - paper.re()) <= margin + ROUNDING
                && (Double.isNaN(exactRe) || Math.abs(reAsPrinted(exactRe) - paper.re()) <= lawsMargin + ROUNDING);
    }

    boolean cvAgrees() {
        RelativeError paper = printed();
        if (ours.diverged() || paper.diverged()) {
            return ours.diverged() && paper.diverged();
        }
        return ours.cvAgrees(paper.cv() - ROUNDING, paper.cv() + ROUNDING, paper.replicates(), LEVEL);
    }

    /** Meaningful only in a table that has an exact law. */
    boolean followsLaw() {
        return ours.diverged() ? Double.isNaN(exactRe) : Math.abs(ours.signedRe() - exactRe) <= ours.halfWidth(LEVEL);
    }

    /** Returns RE as the paper measures it. */
    double reAsPrinted(double signedRe) {
        return Math.abs((1 + signedRe) * moment.value() / moment.authors() - 1);
    }

    /** Writes the settings and our figures to a row of JSON, and returns it. */
    ObjectNode addTo(ObjectNode row, int replicates) {
        return row.put("moment", moment.order())
                .put("sampler", method.name())
                .put("start", column.id())
                .put("re", Json.orNull(ours.re()))
                .put("cv", Json.orNull(ours.cv()))
                .put("signed_re", Json.orNull(ours.signedRe()))
                .put("re_standard_error", Json.orNull(ours.standardError()))
                .put("tau", tau)
                .put("burn_in", column.window().burnIn())
                .put("steps", column.window().steps())
                .put("replicates", replicates);
    }
}
