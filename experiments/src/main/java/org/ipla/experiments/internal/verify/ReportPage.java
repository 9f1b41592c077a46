package org.ipla.experiments.internal.verify;

import static org.ipla.experiments.internal.page.Html.each;
import static org.ipla.experiments.internal.page.Html.tag;
import static org.ipla.experiments.internal.page.Html.text;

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
record ReportPage(Wording wording) {
    private static final String TIGHTNESS = "Tightness is the largest ratio of a statement's left side to its right"
            + " side that the search found: at 1 the statement is sharp, and above 1 it is broken. Cases met are the"
            + " generated cases that met its hypotheses.";
    private static final String SHARE = " Some bounds add an error term to a term that is carried from the start,"
            + " and can be tight on the carried term alone. Their share is the largest fraction of the error term that"
            + " any case needed.";
    private static final String ERRATUM = " An erratum is refuted as printed, and holds as repaired.";

    /** Returns the page's text. */
    String render(List<PaperPlot> figures) throws IOException {
        Report report = wording.report();
        List<CheckResult> all = report.checks();
        Page page = new Page("ipla verify: " + report.subject());
        page.add(tag(
                report.passed() ? "div.banner" : "div.banner.bad",
                tag("strong", wording.outcome("")),
                badges("p", all),
                tag("p.faint", wording.errorRates())));
        wording.failures().forEach(check -> page.add(failure(check)));
        Map<String, List<CheckResult>> families = Wording.grouped(all, CheckResult::family);
        Map<String, List<PaperPlot>> groups = Wording.grouped(figures, PaperPlot::group);
        List<Html> rows = new ArrayList<>();
        families.forEach((name, own) -> rows.add(row(own, tag("td", link("checks", name)), badges("td", own))));
        page.add(table("table", rows, tag("th", "Family"), tag("th", "Verdicts")));
        // Only the terms that this report uses are explained.
        String share = all.stream().anyMatch(check -> check.share().isPresent()) ? SHARE : "";
        page.add(tag("p.faint", TIGHTNESS + share + (Wording.tally(all).containsKey(Verdict.ERRATUM) ? ERRATUM : "")));
        Html links = each("", groups.keySet(), group -> tag("", text(" · "), link("plots", group)));
        page.add(tag("p", text("Plots"), links).when(!groups.isEmpty()));
        wording.lists().forEach((title, lines) -> page.add(tag("h3", title)).add(list(lines)));
        families.forEach((family, checks) -> page.add(heading("checks", family)).add(checks(checks)));
        groups.forEach((group, members) -> page.add(heading("plots", group))
                .addPlots(members.stream().map(ReportPage::plot).toList()));
        return page.render();
    }

    private Html failure(CheckResult check) {
        return tag(
                "div.banner.bad",
                tag("h3", badge(check.verdict(), check.verdict().label()), text(Wording.title(check))),
                tag("p", check.statement()),
                list(check.derivation()),
                evidence(check));
    }

    private static Html list(List<String> lines) {
        return each("ul", lines, line -> tag("li", line)).when(!lines.isEmpty());
    }

    private Html evidence(CheckResult check) {
        return tag(
                "div",
                tag("p", check.message()),
                tag("pre", Wording.counterexample(check))
                        .when(!check.counterexample().isEmpty()),
                tag("p.faint", "Undecided cases: " + check.casesUndecided() + ".")
                        .when(check.casesUndecided() > 0),
                tag("pre", wording.replay(check)));
    }

    private Html checks(List<CheckResult> checks) {
        boolean hasPotentials =
                checks.stream().anyMatch(check -> !check.potential().isEmpty());
        List<Html> rows = new ArrayList<>();
        Wording.byStatement(checks).forEach((name, same) -> {
            Html statement = statement(name, same).with("rowspan", Integer.toString(same.size()));
            for (CheckResult check : same) {
                Html potential = tag("td.potential", check.potential()).when(hasPotentials);
                Html proved = tag("div.faint", "proved").when(check.proved());
                Html verdict =
                        tag("td.verdict", badge(check.verdict(), check.verdict().label()), proved);
                rows.add(row(List.of(check), statement, potential, verdict));
                statement = Html.EMPTY;
            }
        });
        Html potential = tag("th.potential", "Potential").when(hasPotentials);
        return table("table.checks", rows, tag("th.statement", "Statement"), potential, tag("th.verdict", "Verdict"));
    }

    /** Says a statement once for all the potentials that it was checked on. */
    private Html statement(String name, List<CheckResult> same) {
        Set<List<String>> said = Wording.grouped(same, check -> List.of(check.source(), check.statement()))
                .keySet();
        Stream<CheckResult> others = same.stream().filter(check -> check.verdict() != Verdict.HOLDS);
        return tag(
                "td.statement",
                tag("code.faint", name),
                each("", said, words -> tag("div", tag("b", words.get(0)), text(" " + words.get(1)))),
                each("", others.map(CheckResult::message).distinct().toList(), message -> tag("p.faint", message)),
                tag("details", tag("summary.faint", "Details and replay"), each("div", same, this::evidence)));
    }

    /** Takes the titles of the columns that come before the figures. */
    private static Html table(String selector, List<Html> rows, Html... titles) {
        Html header = tag(
                "tr",
                tag("", titles),
                tag("th.drawn", "Tightness (log, 10⁻⁸ to 1)"),
                tag("th.number", "Largest"),
                tag("th.number", "Share"),
                tag("th.number.cases", "Cases met"));
        return tag("div.scroll", tag(selector, header, tag("", rows)));
    }

    private static Html row(List<CheckResult> checks, Html... cells) {
        return tag(
                "tr",
                tag("", cells),
                tag("td.drawn", gauge(checks)),
                tag("td.number", Wording.largest(checks, CheckResult::tightness)),
                tag("td.number", Wording.largest(checks, CheckResult::share)),
                tag("td.number.cases", Wording.casesMet(checks)));
    }

    /** Shows each check's tightness as a dot on a log scale, whose right end is where a statement is sharp. */
    private static Html gauge(List<CheckResult> checks) {
        List<Html> dots = new ArrayList<>();
        for (CheckResult check : checks) {
            check.tightness()
                    .ifPresent(tightness ->
                            dots.add(tag("circle." + check.verdict().label())
                                    .with("cx", 180 + 22 * Math.log10(Math.max(1e-8, Math.min(1, tightness))))
                                    .with("cy", 7)
                                    .with("r", 4)));
        }
        Html scale = tag("path.frame").with("d", "M4 7H180M4 2v10M180 2v10");
        return tag("svg.gauge", scale, tag("", dots)).when(!dots.isEmpty());
    }

    private static Plot plot(PaperPlot figure) {
        Plot plot = new Plot(figure.title(), "", axis(figure.x()), axis(figure.y()));
        for (PaperPlot.Curve curve : figure.curves()) {
            Plot.Style style = curve.isBound() ? Plot.Style.DASHED : Plot.Style.LINE;
            plot.add(curve.label(), style, Wording.toArray(curve.x()), Wording.toArray(curve.y()));
        }
        return plot;
    }

    private static Plot.Axis axis(PaperPlot.Axis axis) {
        return new Plot.Axis(axis.label(), axis.logarithmic());
    }

    private static Html badges(String selector, List<CheckResult> checks) {
        return each(selector, Wording.tally(checks).entrySet(), count -> badge(count.getKey(), count.getValue()));
    }

    private static Html badge(Verdict verdict, String words) {
        return tag("", tag("span.badge." + verdict.label(), words), text(" "));
    }

    private static Html heading(String section, String title) {
        return tag("h2", title).with("id", anchor(section, title));
    }

    private static Html link(String section, String title) {
        return tag("a", title).with("href", "#" + anchor(section, title));
    }

    private static String anchor(String section, String title) {
        return section + "-" + title.replaceAll("[^\\p{L}\\p{N}]+", "-");
    }
}
