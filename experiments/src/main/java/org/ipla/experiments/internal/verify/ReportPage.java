package org.ipla.experiments.internal.verify;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.ipla.checks.CheckResult;
import org.ipla.checks.PaperPlot;
import org.ipla.checks.Report;
import org.ipla.checks.Verdict;
import org.ipla.experiments.internal.page.Html;
import org.ipla.experiments.internal.page.Page;
import org.ipla.experiments.internal.page.Plot;

/** A report as a page: the outcome, the failures, a row for each family, every check, and the plots. */
final class ReportPage {
    private static final String TIGHTNESS =
            "Tightness is the largest ratio of a statement's left side to its right side"
                    + " that the search found: at 1 the statement is sharp, and above 1 it is broken. Cases met are the"
                    + " generated cases that met its hypotheses.";
    private static final String SHARE =
            " Some bounds add an error term to a term that is carried from the start, and can"
                    + " be tight on the carried term alone. Their share is the largest fraction of the error term that any case"
                    + " needed.";
    private static final String ERRATUM = " An erratum is refuted as printed, and holds as repaired.";

    private ReportPage() {}

    /** Returns the page's text. */
    static String render(Report report, Replay replay, List<PaperPlot> figures) throws IOException {
        Page page = new Page("ipla verify: " + report.subject());
        page.add(Html.tag(
                report.passed() ? "div.banner" : "div.banner.bad",
                Html.tag("strong", Wording.outcome(report) + "." + Wording.coverage(report)),
                Html.tag("p", badges(report.checks())),
                Html.tag("p.faint", Wording.errorRates(report))));
        Wording.failures(report).forEach(check -> page.add(failure(check, replay)));
        Map<String, List<CheckResult>> families = Wording.grouped(report.checks(), CheckResult::family);
        Map<String, List<PaperPlot>> groups = Wording.grouped(figures, PaperPlot::group);
        page.add(overview(families)).add(Html.tag("p.faint", legend(report.checks())));
        if (!groups.isEmpty()) {
            page.add(Html.tag("p", Html.text("Plots: "), plotLinks(groups.keySet())));
        }
        if (!report.constants().isEmpty()) {
            page.add(Html.tag("h2", "Constants"))
                    .add(Html.tag(
                            "ul",
                            report.constants().stream()
                                    .map(constant -> Html.tag("li", Wording.constant(constant)))
                                    .toList()));
        }
        Wording.derivations(report)
                .forEach((title, steps) -> page.add(Html.tag("h3", title)).add(steps(steps)));
        families.forEach((family, checks) -> page.add(heading("checks", family)).add(table(checks, replay)));
        groups.forEach((group, members) -> page.add(heading("plots", group))
                .addPlots(members.stream().map(ReportPage::plot).toList()));
        return page.render();
    }

    /** Explains only the terms that this report uses. */
    private static String legend(List<CheckResult> checks) {
        return TIGHTNESS
                + (checks.stream().anyMatch(check -> check.share().isPresent()) ? SHARE : "")
                + (checks.stream().anyMatch(check -> check.verdict() == Verdict.ERRATUM) ? ERRATUM : "");
    }

    private static Html failure(CheckResult check, Replay replay) {
        return Html.tag(
                "div.banner.bad",
                Html.tag("h3", badge(check.verdict(), ""), Html.text(" " + Wording.title(check))),
                Html.tag("p", check.statement()),
                steps(check.derivation()),
                evidence(check, replay));
    }

    private static Html steps(List<String> derivation) {
        return derivation.isEmpty()
                ? Html.EMPTY
                : Html.tag(
                        "ol",
                        derivation.stream().map(step -> Html.tag("li", step)).toList());
    }

    private static Html evidence(CheckResult check, Replay replay) {
        String counterexample = Wording.counterexample(check);
        return Html.tag(
                "div",
                Html.tag("p", check.message()),
                counterexample.isEmpty() ? Html.EMPTY : Html.tag("pre", counterexample),
                check.casesUndecided() == 0
                        ? Html.EMPTY
                        : Html.tag("p.faint", "Undecided cases: " + check.casesUndecided() + "."),
                Html.tag("pre", replay.of(check)));
    }

    private static Html overview(Map<String, List<CheckResult>> families) {
        List<Html> rows = new ArrayList<>();
        rows.add(Html.tag(
                "tr",
                Html.tag("th", "Family"),
                Html.tag("th", "Verdicts"),
                Html.tag("th.drawn", Html.text("Tightness of each check"), Gauge.axis()),
                Html.tag("th.number", "Largest"),
                Html.tag("th.number", "Cases met")));
        families.forEach((family, checks) -> rows.add(Html.tag(
                "tr",
                Html.tag("td", link("checks", family)),
                Html.tag("td", badges(checks)),
                Html.tag("td.drawn", Gauge.of(checks)),
                Html.tag("td.number", Wording.largest(checks, CheckResult::tightness)),
                Html.tag("td.number", Wording.casesMet(checks)))));
        return Html.tag("div.scroll", Html.tag("table", rows));
    }

    private static Html table(List<CheckResult> checks, Replay replay) {
        boolean showsPotential =
                checks.stream().anyMatch(check -> !check.potential().isEmpty());
        List<Html> rows = new ArrayList<>();
        rows.add(Html.tag(
                "tr",
                Html.tag("th.statement", "Statement"),
                showsPotential ? Html.tag("th.potential", "Potential") : Html.EMPTY,
                Html.tag("th.verdict", "Verdict"),
                Html.tag("th.drawn", Html.text("Tightness"), Gauge.axis()),
                Html.tag("th.number", "Largest"),
                Html.tag("th.number", "Share"),
                Html.tag("th.number.cases", "Cases met")));
        Wording.byStatement(checks).forEach((name, same) -> {
            for (int i = 0; i < same.size(); i++) {
                Html statement = i > 0
                        ? Html.EMPTY
                        : statement(name, same, replay).with("rowspan", Integer.toString(same.size()));
                rows.add(row(statement, same.get(i), showsPotential));
            }
        });
        return Html.tag("div.scroll", Html.tag("table.checks", rows));
    }

    /** Says a statement once for all the potentials that it was checked on. */
    private static Html statement(String name, List<CheckResult> same, Replay replay) {
        List<Html> parts = new ArrayList<>();
        parts.add(Html.tag("code.faint", name));
        same.stream()
                .map(check -> List.of(check.source(), check.statement()))
                .distinct()
                .forEach(said -> parts.add(Html.tag("div", Html.tag("b", said.get(0)), Html.text(" " + said.get(1)))));
        same.stream()
                .filter(check -> check.verdict() != Verdict.HOLDS)
                .map(CheckResult::message)
                .distinct()
                .forEach(message -> parts.add(Html.tag("p.faint", message)));
        parts.add(Html.tag(
                "details",
                Html.tag("summary.faint", "Details and replay"),
                Html.tag(
                        "div",
                        same.stream().map(check -> evidence(check, replay)).toList())));
        return Html.tag("td.statement", parts);
    }

    private static Html row(Html statement, CheckResult check, boolean showsPotential) {
        return Html.tag(
                "tr",
                statement,
                showsPotential ? Html.tag("td.potential", check.potential()) : Html.EMPTY,
                Html.tag(
                        "td.verdict",
                        badge(check.verdict(), ""),
                        check.proved() ? Html.tag("div.faint", "proved") : Html.EMPTY),
                Html.tag("td.drawn", Gauge.of(List.of(check))),
                Html.tag("td.number", Wording.largest(List.of(check), CheckResult::tightness)),
                Html.tag("td.number", Wording.largest(List.of(check), CheckResult::share)),
                Html.tag("td.number.cases", Wording.casesMet(List.of(check))));
    }

    private static Plot plot(PaperPlot figure) {
        Plot plot = new Plot(figure.title(), "", axis(figure.x()), axis(figure.y()));
        for (PaperPlot.Curve curve : figure.curves()) {
            plot.add(
                    curve.label(),
                    curve.isBound() ? Plot.Style.DASHED : Plot.Style.LINE,
                    toArray(curve.x()),
                    toArray(curve.y()));
        }
        return plot;
    }

    private static double[] toArray(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }

    private static Plot.Axis axis(PaperPlot.Axis axis) {
        return new Plot.Axis(axis.label(), axis.logarithmic());
    }

    private static List<Html> badges(List<CheckResult> checks) {
        return Wording.tally(checks).entrySet().stream()
                .flatMap(entry -> Stream.of(badge(entry.getKey(), entry.getValue() + " "), Html.text(" ")))
                .toList();
    }

    private static Html badge(Verdict verdict, String prefix) {
        return Html.tag("span.badge." + verdict.label(), prefix + verdict.label());
    }

    private static Html plotLinks(Set<String> groups) {
        return Html.tag(
                "span",
                groups.stream()
                        .flatMap(group -> Stream.of(Html.text(" · "), link("plots", group)))
                        .skip(1)
                        .toList());
    }

    private static Html heading(String section, String title) {
        return Html.tag("h2", title).with("id", anchor(section, title));
    }

    private static Html link(String section, String title) {
        return Html.tag("a", title).with("href", "#" + anchor(section, title));
    }

    private static String anchor(String section, String title) {
        return section + "-" + title.replaceAll("[^\\p{L}\\p{N}]+", "-");
    }
}
