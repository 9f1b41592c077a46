package org.ipla.checks.internal.engine;

import java.util.List;

/** Something that a report lists with a verdict. */
public interface Check {
    Description description();

    Finding run(Session session);

    /** Returns this check, made not applicable unless the others hold. */
    default Check after(List<Check> prerequisites) {
        return new Dependent(this, prerequisites);
    }

    default Check after(Check... prerequisites) {
        return after(List.of(prerequisites));
    }

    /** Returns whether the verdict rests on a random sample, and so draws on the run's false-alarm probability. */
    default boolean isStatistical() {
        return false;
    }
}
