package org.ipla.checks.internal.engine;

import java.util.List;

/** Something that a report lists with a verdict. */
public interface Check {
    Heading heading();

    Finding run(Session session);

    /** Returns the checks that must hold for this one to mean anything. */
    default List<Check> prerequisites() {
        return List.of();
    }

    /** Returns whether the verdict rests on a random sample, and so draws on the run's false-alarm probability. */
    default boolean isStatistical() {
        return false;
    }
}
