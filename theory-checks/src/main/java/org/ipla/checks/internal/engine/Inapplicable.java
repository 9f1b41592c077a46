package org.ipla.checks.internal.engine;

/** A check whose hypothesis is known to fail. It stays in the report, with the reason. */
public record Inapplicable(Description description, String reason) implements Check {
    @Override
    public Finding run(Session session) {
        return Finding.notApplicable(reason);
    }
}
