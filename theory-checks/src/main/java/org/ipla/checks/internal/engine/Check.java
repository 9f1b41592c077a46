package org.ipla.checks.internal.engine;

import java.util.List;
import org.ipla.checks.Verdict;

/** Something that a report lists with a verdict. */
public interface Check {
    Description description();

    Finding run(Session session);

    /** Returns this check, made not applicable unless the others hold. */
    default Check after(List<Check> prerequisites) {
        return new Conditional(this, session -> {
            for (Check prerequisite : prerequisites) {
                Finding before = session.finding(prerequisite);
                if (before.verdict() == Verdict.NOT_APPLICABLE) {
                    return Finding.notApplicable(before.message());
                }
                if (before.verdict() != Verdict.HOLDS) {
                    return Finding.notApplicable("It rests on the check '"
                            + prerequisite.description().name() + "', which is "
                            + before.verdict().label() + ".");
                }
            }
            return run(session);
        });
    }

    default Check after(Check... prerequisites) {
        return after(List.of(prerequisites));
    }

    /** Returns whether the verdict rests on a random sample, and so draws on the run's false-alarm probability. */
    default boolean isStatistical() {
        return false;
    }
}
