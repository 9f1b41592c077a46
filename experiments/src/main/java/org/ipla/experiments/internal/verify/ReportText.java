package org.ipla.experiments.internal.verify;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.ipla.checks.CheckResult;
import org.ipla.checks.Report;
import org.ipla.experiments.internal.output.Terminal;

/** A report on the terminal: a row for each statement, then the failures in full, then the outcome. */
final class ReportText {
    private ReportText() {}

    static void print(Report report, Replay replay, Terminal terminal) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("check", "source", "verdict", "tightness", "share", "cases met"));
        Wording.grouped(report.checks(), CheckResult::family).forEach((family, members) -> {
            rows.add(List.of(family));
            Wording.byStatement(members).forEach((name, checks) -> rows.add(row(name, checks)));
        });
        terminal.printTable(rows);
        Wording.lists(report).forEach((title, lines) -> terminal.print("\n" + title + "\n" + indented(lines)));
        for (CheckResult check : Wording.failures(report)) {
            terminal.print("\n" + check.verdict().label().toUpperCase(Locale.ROOT) + "  " + Wording.title(check) + "\n"
                    + check.statement().indent(2)
                    + check.message().indent(2)
                    + indented(check.derivation())
                    + Wording.counterexample(check).indent(4)
                    + "  replay: " + replay.of(check));
        }
        String tally = String.join(", ", Wording.tally(report.checks()).values());
        terminal.print("\n" + Wording.outcome(report, " (" + tally + ")") + "\n" + Wording.errorRates(report));
    }

    private static String indented(List<String> lines) {
        return String.join("\n", lines).indent(2);
    }

    private static List<String> row(String name, List<CheckResult> checks) {
        Collection<String> tally = Wording.tally(checks).values();
        String verdict = tally.size() == 1 ? checks.get(0).verdict().label() : String.join(", ", tally);
        return List.of(
                "  " + name,
                checks.get(0).source(),
                verdict + (checks.stream().allMatch(CheckResult::proved) ? ", proved" : ""),
                Wording.largest(checks, CheckResult::tightness),
                Wording.largest(checks, CheckResult::share),
                Wording.casesMet(checks));
    }
}
