package org.ipla.checks.internal.paper;

import java.util.function.Function;
import org.ipla.checks.Case;
import org.ipla.checks.Claim;
import org.ipla.checks.Verdict;
import org.ipla.checks.internal.engine.Check;
import org.ipla.checks.internal.engine.Description;
import org.ipla.checks.internal.engine.Finding;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.RecordedCase;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.engine.Session;
import org.ipla.checks.internal.family.Headings;

/**
 * A statement whose printed form is false. It stands as an erratum while the recorded counterexample refutes that form and
 * the search leaves the repaired form standing.
 *
 * @param repaired is searched once in a run, which most often lists it too
 */
public record Erratum(
        Description description, SearchCheck repaired, Function<Case, Outcome> printed, RecordedCase counterexample)
        implements Check {

    static Erratum of(int number, String source, String statement, Claim repaired, Claim printed, RecordedCase known) {
        SearchCheck check = SearchCheck.of(repaired);
        Description description = new Description(
                Headings.ERRATA, "erratum-" + number, check.description().potential(), source, statement);
        return new Erratum(description, check, SearchCheck.of(printed).function(), known);
    }

    @Override
    public Finding run(Session session) {
        Finding repair = session.finding(repaired);
        if (repair.verdict() != Verdict.HOLDS) {
            return repair.as(
                    repair.verdict(), "The repaired form does not stand. " + repair.message(), repair.counterexample());
        }
        RecordedCase.Result known = counterexample.evaluate(printed);
        Outcome outcome = known.outcome();
        if (!outcome.refutes()) {
            return repair.as(
                    Verdict.VIOLATED, "The recorded case does not refute the printed form: " + outcome, known.inputs());
        }
        String sides =
                Finding.violation(known.inputs(), outcome, repair.counts()).message();
        return repair.as(Verdict.ERRATUM, "The printed form fails on this case. " + sides, known.inputs());
    }
}
