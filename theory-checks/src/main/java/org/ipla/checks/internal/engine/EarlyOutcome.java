package org.ipla.checks.internal.engine;

import java.util.Objects;

/** Ends the evaluation of a case early, with its outcome. */
public final class EarlyOutcome extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Outcome outcome;

    public EarlyOutcome(Outcome outcome) {
        super(null, null, false, false);
        this.outcome = outcome;
    }

    /** Enforces a hypothesis: a case that fails it is counted, and judged no further. */
    public static void assume(boolean met, String hypothesis) {
        if (!met) {
            throw new EarlyOutcome(new Outcome.Unmet(hypothesis));
        }
    }

    public static EarlyOutcome broken(String cause) {
        return new EarlyOutcome(new Outcome.Broken(cause));
    }

    public Outcome outcome() {
        return Objects.requireNonNull(outcome);
    }
}
