package org.ipla.checks.internal.engine;

import java.util.Objects;

/** Ends the evaluation of a case early, with its outcome. */
public final class Shortcut extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Outcome outcome;

    public Shortcut(Outcome outcome) {
        super(null, null, false, false);
        this.outcome = outcome;
    }

    /** Enforces a hypothesis: a case that fails it is counted, and judged no further. */
    public static void assume(boolean met, String hypothesis) {
        if (!met) {
            throw new Shortcut(new Outcome.Unmet(hypothesis));
        }
    }

    public static Shortcut broken(String cause) {
        return new Shortcut(new Outcome.Broken(cause));
    }

    public Outcome outcome() {
        return Objects.requireNonNull(outcome);
    }
}
