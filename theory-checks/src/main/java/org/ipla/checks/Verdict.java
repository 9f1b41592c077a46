package org.ipla.checks;

import java.util.Locale;

/** How a check came out. */
public enum Verdict {
    /** No case that met the hypotheses broke the statement. */
    HOLDS,
    /** A case broke it; the result carries that case, shrunk, and the seed that replays it. */
    VIOLATED,
    /** The paper's printed form is refuted, and the repaired form holds. */
    ERRATUM,
    /** A hypothesis fails; the result's message names it. */
    NOT_APPLICABLE,
    /** The numerics cannot decide. This is never a pass. */
    INCONCLUSIVE;

    /** Returns whether a gate should fail on this verdict. */
    public boolean fails() {
        return this == VIOLATED || this == INCONCLUSIVE;
    }

    /** Returns the word that reports use, such as {@code not-applicable}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
