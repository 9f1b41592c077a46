package org.ipla.checks;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.ipla.checks.internal.engine.Description;
import org.ipla.checks.internal.engine.Finding;

/** One statement, checked on one potential or kind of potential. */
public final class CheckResult {
    private final Description description;
    private final Finding finding;
    private final long seed;
    private final double seconds;

    CheckResult(Description description, Finding finding, long seed, double seconds) {
        this.description = description;
        this.finding = finding;
        this.seed = seed;
        this.seconds = seconds;
    }

    /** Returns the name that is unique in a report, such as {@code theorem-5.1/gaussian}. */
    public String id() {
        return description.id();
    }

    /** Returns the title of the group that the check is listed under, such as {@code Moment bounds}. */
    public String family() {
        return description.family();
    }

    /** Returns where the statement comes from, such as {@code Theorem 5.1}. */
    public String source() {
        return description.source();
    }

    /** Returns the statement, as plain Unicode text. */
    public String statement() {
        return description.statement();
    }

    /** Returns the name of the potential. */
    public String potential() {
        return description.potential();
    }

    /** Returns the verdict. */
    public Verdict verdict() {
        return finding.verdict();
    }

    /** Returns true if the statement holds by a proof for all x, and false if the verdict rests on the cases tried. */
    public boolean proved() {
        return finding.proved();
    }

    /** Returns the steps of a proof or a refutation, or why none was found. It is empty if none was attempted. */
    public List<String> derivation() {
        return finding.derivation();
    }

    /** Returns the largest ratio of left side to right side: near 1 is sharp, and above 1 is broken. */
    public OptionalDouble tightness() {
        return finding.tightness();
    }

    /**
     * Returns, for a bound of the form left ≤ carried + error, the largest (left − carried)/error: how much of its error
     * term any case needed. The carried term is the one that the start contributes. It is empty for other checks.
     */
    public OptionalDouble share() {
        return finding.share();
    }

    /** Returns what the verdict means here: the likely cause, or the hypothesis that fails. It may be empty. */
    public String message() {
        return finding.message();
    }

    /** Returns the named values of the case that breaks the statement or its printed form; empty if there is none. */
    public Map<String, String> counterexample() {
        return finding.counterexample();
    }

    /** Returns the seed that replays this check, with the same effort. */
    public long seed() {
        return seed;
    }

    /** Returns the number of cases tried. */
    public int cases() {
        return finding.counts().tried();
    }

    /** Returns how many of the cases met the hypotheses. */
    public int casesMeetingHypotheses() {
        return finding.counts().met();
    }

    /** Returns how many of those lay within the numerical error, and so counted for neither side. */
    public int casesUndecided() {
        return finding.counts().undecided();
    }

    /** Returns the time that the check took. */
    public double seconds() {
        return seconds;
    }

    @Override
    public String toString() {
        String text =
                id() + " (" + source() + ") " + verdict().label() + (message().isEmpty() ? "" : ": " + message());
        return counterexample().isEmpty() ? text : text + " Counterexample: " + counterexample() + ", seed " + seed;
    }
}
