package org.ipla.experiments.internal.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.ipla.checks.CheckResult;
import org.ipla.checks.Report;
import org.ipla.experiments.internal.output.Terminal;

/** A report on the terminal: a row for each statement, then the failures in full, then the outcome. */
final class ReportText {
    private ReportText() {}

    /** Prints the report. */
    static void print(Report report, Replay replay, Terminal terminal) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("check", "source", "verdict", "tightness", "share", "cases met"));
        Wording.grouped(report.checks(), CheckResult::family).forEach((family, members) -> {
            rows.add(List.of(family));
            Wording.byStatement(members).forEach((name, checks) -> rows.add(row(name, checks)));
        });
        terminal.printTable(rows);
        if (!report.constants().isEmpty()) {
            terminal.print(
                    "\n" + report.constants().stream().map(Wording::constant).collect(Collectors.joining("\n")));
        }
        printDerivations(report, terminal);
        for (CheckResult check : Wording.failures(report)) {
            terminal.print("\n" + check.verdict().label().toUpperCase(Locale.ROOT) + "  " + Wording.title(check) + "\n"
                    + check.statement().indent(2)
                    + check.message().indent(2)
                    + String.join("\n", check.derivation()).indent(2)
                    + Wording.counterexample(check).indent(4)
                    + "  replay: " + replay.of(check));
        }
        terminal.print("\n" + Wording.outcome(report) + " (" + Wording.tallyText(report.checks()) + ")."
                + Wording.coverage(report));
        terminal.print(Wording.errorRates(report));
    }

    private static void printDerivations(Report report, Terminal terminal) {
        Wording.derivations(report)
                .forEach((title, steps) -> terminal.print(
                        "\n" + title + "\n" + String.join("\n", steps).indent(2).stripTrailing()));
    }

    private static List<String> row(String name, List<CheckResult> checks) {
        String verdict =
                Wording.tally(checks).size() == 1 ? checks.get(0).verdict().label() : Wording.tallyText(checks);
        return List.of(
                "  " + name,
                checks.get(0).source(),
                verdict + (checks.stream().allMatch(CheckResult::proved) ? ", proved" : ""),
                Wording.largest(checks, CheckResult::tightness),
                Wording.largest(checks, CheckResult::share),
                Wording.casesMet(checks));
    }
}
