package org.ipla.experiments.internal.verify;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.ipla.checks.CheckResult;
import org.ipla.experiments.internal.output.Terminal;

/** A report on the terminal: a row for each statement, then the failures in full, then the outcome. */
final class ReportText {
    private ReportText() {}

    static void print(Wording wording, Terminal terminal) {
        List<CheckResult> all = wording.report().checks();
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("check", "source", "verdict", "tightness", "share", "cases met"));
        Wording.grouped(all, CheckResult::family).forEach((family, members) -> {
            rows.add(List.of(family));
            Wording.byStatement(members).forEach((name, checks) -> rows.add(row(name, checks)));
        });
        terminal.printTable(rows);
        wording.lists().forEach((title, lines) -> terminal.print("\n" + title + "\n" + indented(lines)));
        for (CheckResult check : wording.failures()) {
            terminal.print("\n" + check.verdict().label().toUpperCase(Locale.ROOT) + "  " + Wording.title(check) + "\n"
                    + check.statement().indent(2)
                    + check.message().indent(2)
                    + indented(check.derivation())
                    + Wording.counterexample(check).indent(4)
                    + "  replay: " + wording.replay(check));
        }
        String tally = String.join(", ", Wording.tally(all).values());
        terminal.print("\n" + wording.outcome(" (" + tally + ")") + "\n" + wording.errorRates());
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
