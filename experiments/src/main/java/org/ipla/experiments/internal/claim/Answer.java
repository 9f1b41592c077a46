package org.ipla.experiments.internal.claim;

import java.util.Optional;
import java.util.OptionalDouble;
import org.ipla.checks.Verdict;

/**
 * What the search found.
 *
 * @param shown the counterexample if the verdict is violated, and otherwise the case that forces the best constant
 * @param best the extreme value of the free name that no case refutes
 */
record Answer(Verdict verdict, String message, OptionalDouble tightness, Optional<Shown> shown, Optional<Best> best) {
    /** A case, with its sides at this value of the free name, which is NaN if there is none. */
    record Shown(Instance instance, Comparison sides, double free) {}

    /** The least value that survives, or the greatest if the claim gets harder as it grows. */
    record Best(double value, boolean isLeast) {}

    static Answer violated(String message, Shown counterexample) {
        return new Answer(
                Verdict.VIOLATED,
                message,
                counterexample.sides().tightness(),
                Optional.of(counterexample),
                Optional.empty());
    }

    /** Returns the answer of a search with no counterexample. */
    static Answer unrefuted(Tally tally, String message) {
        Optional<String> doubt = tally.whyInconclusive();
        return new Answer(
                doubt.isPresent() ? Verdict.INCONCLUSIVE : Verdict.HOLDS,
                doubt.orElse(message),
                tally.tightness(),
                Optional.empty(),
                Optional.empty());
    }
}
