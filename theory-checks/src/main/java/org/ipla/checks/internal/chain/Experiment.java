package org.ipla.checks.internal.chain;

import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.ipla.checks.Case;
import org.ipla.checks.internal.engine.Description;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.Session;
import org.ipla.checks.internal.engine.StatisticalCheck;
import org.ipla.checks.internal.family.Headings;
import org.ipla.checks.internal.statistics.Evidence;
import org.ipla.checks.internal.statistics.PValues;
import org.ipla.checks.internal.statistics.SequentialTest;
import org.ipla.sampler.Noise;

/**
 * One case of a statistical check on a kernel.
 *
 * @param noise the stream of the case's chains
 * @param level the most that the chance may be of rejecting a correct kernel
 */
public record Experiment(Case input, Noise noise, double level, Session session) {
    public static StatisticalCheck check(
            String id, String source, String statement, int cases, Function<Experiment, Outcome> body) {
        return new StatisticalCheck(
                Description.of(Headings.SAMPLER, id, source, statement),
                cases,
                (c, level, session) -> body.apply(new Experiment(c, Noise.of(c.seed("noise"), 1), level, session)));
    }

    /** Judges by samples of this size at effort 1. */
    public Outcome.Sides test(int size, LongFunction<List<Evidence>> sample) {
        return SequentialTest.run(level, session.scaled(size), sample);
    }

    /** Returns the p-value at which one of these kinds would reject in the first round. */
    public double threshold(List<Evidence> kinds) {
        return SequentialTest.firstThreshold(level) / kinds.size();
    }

    /** Returns the shift of a normal statistic, in its deviations, that reaches the threshold with the stated power. */
    public double deviations(List<Evidence> kinds) {
        return PValues.normalQuantile(threshold(kinds) / 2) + SequentialTest.POWER_QUANTILE;
    }

    /** Takes the least relative errors in the noise's variance and in the drift that would show, whichever their signs. */
    void detects(double variance, double drift) {
        session.detects(1 - Math.sqrt(Math.max(0, 1 - variance)), drift);
    }
}
