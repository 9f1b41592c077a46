package org.ipla.checks.internal.engine;

import java.util.function.Function;
import org.ipla.checks.Verdict;

/**
 * A statement whose printed form is false. It stands as an erratum while the recorded counterexample refutes that form and
 * the search leaves the repaired form standing. The search is also set on the printed form, as a measure of its strength.
 *
 * @param repaired carries the description and the number of cases for both forms
 */
public record Erratum(SearchCheck repaired, Function<Case, Outcome> printed, Case counterexample) implements Check {
    // The search of the printed form stops at its first refutation, so a larger budget is seldom spent.
    private static final int PATIENCE = 20;

    @Override
    public Description description() {
        return repaired.description();
    }

    @Override
    public Finding run(Session session) {
        Finding repair = repaired.run(session);
        if (repair.verdict() != Verdict.HOLDS) {
            return repair.as(
                    repair.verdict(), "The repaired form does not stand. " + repair.message(), repair.counterexample());
        }
        Case known = counterexample.copy();
        Outcome outcome = SearchCheck.evaluate(printed, known);
        if (!outcome.refutes()) {
            return repair.as(
                    Verdict.VIOLATED,
                    "The recorded case does not refute the printed form: " + outcome,
                    known.describe());
        }
        Finding search = searchPrintedForm(session);
        String message = "The printed form fails on this case. "
                + Trial.violation(known, outcome, repair.counts()).message() + " The search alone "
                + (search.verdict() == Verdict.VIOLATED ? "refuted it at case " : "did not refute it by case ")
                + search.counts().tried() + ".";
        return repair.as(Verdict.ERRATUM, message, known.describe());
    }

    /** Searches for a counterexample to the printed form, knowing nothing of the recorded one. */
    public Finding searchPrintedForm(Session session) {
        return new SearchCheck(description(), PATIENCE * repaired.cases(), printed).run(session);
    }
}
