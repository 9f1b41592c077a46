package org.ipla.checks;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * One statement, checked on one potential or kind of potential. In snake case, the components are the keys of its JSON.
 *
 * @param id the name that is unique in a report, such as {@code theorem-5.1/gaussian}
 * @param family the title of the group that the check is listed under, such as {@code Moment bounds}
 * @param source where the statement comes from, such as {@code Theorem 5.1}
 * @param statement the statement, as plain Unicode text
 * @param potential the name of the potential
 * @param verdict the verdict
 * @param proved true if the statement holds by a proof for all x, and false if the verdict rests on the cases tried
 * @param tightness the largest ratio of left side to right side: near 1 is sharp, and above 1 is broken
 * @param share for a bound of the form left ≤ carried + error, the largest (left − carried)/error: how much of its error
 *     term any case needed. The carried term is the one that the start contributes. It is empty for other checks.
 * @param message what the verdict means here: the likely cause, or the hypothesis that fails. It may be empty.
 * @param counterexample the named values of the case that breaks the statement or its printed form, if there is one
 * @param seed the seed that replays this check, with the same effort
 * @param cases the number of cases tried
 * @param casesMeetingHypotheses how many of the cases met the hypotheses
 * @param casesUndecided how many of those lay within the numerical error, and so counted for neither side
 * @param seconds the time that the check took
 * @param derivation the steps of a proof or a refutation, or why none was found; empty if none was attempted
 */
public record CheckResult(
        String id,
        String family,
        String source,
        String statement,
        String potential,
        Verdict verdict,
        boolean proved,
        OptionalDouble tightness,
        OptionalDouble share,
        String message,
        Map<String, String> counterexample,
        long seed,
        int cases,
        int casesMeetingHypotheses,
        int casesUndecided,
        double seconds,
        List<String> derivation) {
    @Override
    public String toString() {
        String text = id + " (" + source + ") " + verdict.label() + (message.isEmpty() ? "" : ": " + message);
        return counterexample.isEmpty() ? text : text + " Counterexample: " + counterexample + ", seed " + seed;
    }
}
