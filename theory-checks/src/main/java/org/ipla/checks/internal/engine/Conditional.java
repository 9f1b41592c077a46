package org.ipla.checks.internal.engine;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** A check that has its finding replaced, for a reason that is known only in the course of a run. */
public record Conditional(Description description, boolean isStatistical, Function<Session, Finding> finding)
        implements Check {
    public Conditional(Check check, Function<Session, Finding> finding) {
        this(check.description(), check.isStatistical(), finding);
    }

    /** Returns the check, not applicable if there is a reason. */
    public static Check unless(Supplier<Optional<String>> reason, Check check) {
        return new Conditional(
                check, session -> reason.get().map(Finding::notApplicable).orElseGet(() -> check.run(session)));
    }

    @Override
    public Finding run(Session session) {
        return finding.apply(session);
    }
}
