package org.ipla.experiments.internal.reproduce;

import java.util.OptionalDouble;
import org.hipparchus.distribution.continuous.FDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.jspecify.annotations.Nullable;

/**
 * One moment by one method: ours, the paper's and the exact law's. Null stands for a divergence.
 *
 * <p>A replicate is a long average, so it is taken to be normal, and the comparisons are the classical t and F tests.
 */
record Cell(
        Column column,
        Method method,
        Example.Moment moment,
        @Nullable Estimate ours,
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
        int n = ours.replicates();
        int m = PaperTable.PRINTED_REPLICATES;
        double variance = ((n - 1) * ours.cv() * ours.cv() + (m - 1) * printed.cv() * printed.cv()) / (n + m - 2);
        double error = Math.hypot(
                (1 + ours.signedRe()) * Math.sqrt(variance / n + variance / m), moment.error() / moment.value());
        return isWithin(ours.signedRe(), printed, student(n + m - 2) * error)
                && (exactRe.isEmpty()
                        || isWithin(
                                exactRe.getAsDouble(),
                                printed,
                                student(m - 1) * (1 + exactRe.getAsDouble()) * printed.cv() / Math.sqrt(m)));
    }

    boolean cvAgrees() {
        if (ours == null || printed == null) {
            return ours == null && printed == null;
        }
        FDistribution ratios = new FDistribution(ours.replicates() - 1, PaperTable.PRINTED_REPLICATES - 1);
        return ratios.cumulativeProbability(Math.pow(ours.cv() / (printed.cv() - PRINTED_ROUNDING), 2)) >= LEVEL / 2
                && ratios.cumulativeProbability(Math.pow(ours.cv() / (printed.cv() + PRINTED_ROUNDING), 2))
                        <= 1 - LEVEL / 2;
    }

    /** Meaningful only in a table that has an exact law. */
    boolean followsLaw() {
        if (ours == null || exactRe.isEmpty()) {
            return ours == null && exactRe.isEmpty();
        }
        return Math.abs(ours.signedRe() - exactRe.getAsDouble())
                <= student(ours.replicates() - 1) * ours.standardError();
    }

    /** Returns RE as the paper measures it: without its sign, and against the authors' reference. */
    double reAsPrinted(double signedRe) {
        return Math.abs((1 + signedRe) * moment.value() / moment.authors() - 1);
    }

    private boolean isWithin(double signedRe, Column.Printed figures, double margin) {
        return Math.abs(reAsPrinted(signedRe) - figures.re()) <= margin + PRINTED_ROUNDING;
    }

    private static double student(int degrees) {
        return new TDistribution(degrees).inverseCumulativeProbability(1 - LEVEL / 2);
    }
}
