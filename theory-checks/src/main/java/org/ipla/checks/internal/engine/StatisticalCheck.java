package org.ipla.checks.internal.engine;

import org.ipla.checks.Case;

/**
 * A claim whose cases are judged on random samples. Each case gets an equal share of the check's false-alarm level, and
 * no search runs, since it would only climb toward luck. Effort enlarges the samples rather than their number.
 */
public record StatisticalCheck(Description description, int cases, Experiment experiment) implements Check {
    /** Judges one case, rejecting correct code with probability at most {@code level}. */
    @FunctionalInterface
    public interface Experiment {
        Outcome run(Case input, double level, Session session);
    }

    @Override
    public boolean isStatistical() {
        return true;
    }

    @Override
    public Finding run(Session session) {
        double level = session.levelPerCheck() / cases;
        return new Trial(session, this, input -> experiment.run(input, level, session), cases).run();
    }
}
