package org.ipla.checks.internal.engine;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.ipla.checks.Verdict;

/**
 * What running a check found.
 *
 * @param proved whether the statement holds by a proof, and not only for the cases tried
 * @param derivation the steps of a proof or a refutation, or why an attempt at one gave up
 */
public record Finding(
        Verdict verdict,
        OptionalDouble tightness,
        OptionalDouble share,
        String message,
        Map<String, String> counterexample,
        Counts counts,
        boolean proved,
        List<String> derivation) {
    private static final OptionalDouble NONE = OptionalDouble.empty();

    /** Creates what a search found. */
    public Finding(
            Verdict verdict,
            OptionalDouble tightness,
            OptionalDouble share,
            String message,
            Map<String, String> counterexample,
            Counts counts) {
        this(verdict, tightness, share, message, counterexample, counts, false, List.of());
    }

    /** Cases tried, those that met the hypotheses, and those of them that the numerics left open. */
    public record Counts(int tried, int met, int undecided) {}

    public static Finding notApplicable(String hypothesis) {
        return new Finding(Verdict.NOT_APPLICABLE, NONE, NONE, hypothesis, Map.of(), new Counts(0, 0, 0));
    }

    /** Returns what an outcome that {@link Outcome#refutes} the check shows. */
    public static Finding violation(Map<String, String> input, Outcome outcome, Counts counts) {
        return outcome instanceof Outcome.Sides sides
                ? new Finding(Verdict.VIOLATED, sides.tightness(), sides.share(), sides.describe(), input, counts)
                : new Finding(Verdict.VIOLATED, NONE, NONE, ((Outcome.Broken) outcome).cause(), input, counts);
    }

    /** Returns the same finding with an argument beside it. */
    public Finding derived(boolean isProof, List<String> steps) {
        return new Finding(verdict, tightness, share, message, counterexample, counts, isProof, List.copyOf(steps));
    }

    /** Returns another verdict on the same cases. */
    public Finding as(Verdict other, String meaning, Map<String, String> shown) {
        return new Finding(other, tightness, share, meaning, shown, counts);
    }
}
