package org.ipla.checks.internal.audit;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ipla.checks.internal.engine.Check;
import org.ipla.checks.internal.engine.Description;
import org.ipla.checks.internal.engine.Finding;
import org.ipla.checks.internal.engine.Session;

/** A check that has its finding replaced, for a reason that is known only once the potential has been explored. */
record Conditional(Check check, Function<Session, Finding> finding) implements Check {
    /** Returns the check, not applicable if there is a reason. */
    static Check unless(Supplier<Optional<String>> reason, Check check) {
        return new Conditional(
                check, session -> reason.get().map(Finding::notApplicable).orElseGet(() -> check.run(session)));
    }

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
        return finding.apply(session);
    }
}
