package org.ipla.checks.internal.engine;

import java.util.List;
import org.ipla.checks.Verdict;

/** A check that means something only if others hold, and is not applicable otherwise. */
record Dependent(Check check, List<Check> prerequisites) implements Check {
    @Override
    public Description description() {
        return check.description();
    }

    @Override
    public boolean isStatistical() {
        return check.isStatistical();
    }

    @Override
    public Finding run(Session session) {
        for (Check prerequisite : prerequisites) {
            Finding before = session.finding(prerequisite);
            if (before.verdict() == Verdict.NOT_APPLICABLE) {
                return Finding.notApplicable(before.message());
            }
            if (before.verdict() != Verdict.HOLDS) {
                return Finding.notApplicable(
                        "It rests on the check '" + prerequisite.description().name() + "', which is "
                                + before.verdict().label() + ".");
            }
        }
        return check.run(session);
    }
}
