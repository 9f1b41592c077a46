package org.ipla.experiments.internal.reproduce;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import org.ipla.experiments.internal.output.Json;
import org.ipla.experiments.internal.output.Progress;
import org.ipla.experiments.internal.page.Html;
import org.ipla.experiments.internal.reproduce.Example.Column;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.diagnostics.RelativeError;
import org.ipla.sampler.internal.diagnostics.Window;

/** A table as we find it, beside the printed one. Every statement of agreement is computed from the cells. */
record TableChapter(Example table, int replicates, Setup setup) {
    private static final String AGREES = "agrees";
    private static final String DIFFERS = "differs";
    private static final String DIVERGES = "diverges";

    /** Returns the cells, in the order of their moments. */
    private List<Cell> run() {
        List<Cell> cells = new ArrayList<>();
        int chains = table.starts().size() * Example.METHODS.size() * replicates;
        try (Progress progress = Progress.start(setup.terminal(), "table " + table.number(), chains)) {
            Replicates runner = new Replicates(table, replicates, setup, progress);
            int set = 0;
            for (Example.Start start : table.starts()) {
                for (Scheme method : Example.METHODS) {
                    ToDoubleBiFunction<Window, Example.Moment> law = table.hasLaw()
                            ? new Prediction(table, method, start)::signedRe
                            : (window, moment) -> Double.NaN;
                    cells.addAll(runner.run(set++, method, start, law));
                }
            }
        }
        cells.sort(Comparator.comparingInt(cell -> cell.moment().order()));
        return cells;
    }

    /** Runs the chains, and adds the table to the JSON and the page. */
    void add() {
        String method = "Each cell has " + replicates + " replicates, and the paper's have "
                + Example.PRINTED_REPLICATES
                + ". RE is the relative error of their mean, ± one standard error, and CV is their standard deviation"
                + " over their mean. " + table.reference() + " A figure differs if chance would put it so far from the"
                + " printed one with probability below " + Numbers.exact(Cell.LEVEL)
                + ", given the Monte Carlo error of both and the printed rounding."
                + (table.hasLaw() ? " The printed RE is held to the exact law in the same way." : "");
        String title = "Table " + table.number() + ": " + table.title() + ", " + replicates + " replicates";
        setup.page().addText("h2", title).add(Html.tag("p", method));
        run().stream()
                .collect(Collectors.groupingBy(Cell::column, LinkedHashMap::new, Collectors.toList()))
                .forEach(this::add);
    }

    private void add(Column column, List<Cell> own) {
        List<List<String>> rows = new ArrayList<>(List.of(header()));
        boolean agrees = true;
        for (Cell cell : own) {
            agrees &= cell.reAgrees() && cell.cvAgrees() && (!table.hasLaw() || cell.followsLaw());
            rows.add(row(cell));
            cell.addTo(setup.json().withArrayProperty("rows").addObject(), replicates)
                    .put("table", table.number())
                    .put("paper_re", Json.orNull(cell.printed().re()))
                    .put("paper_cv", Json.orNull(cell.printed().cv()))
                    .put("re_agrees", cell.reAgrees())
                    .put("cv_agrees", cell.cvAgrees())
                    .put("exact_signed_re", Json.orNull(cell.exactRe()));
        }
        String settings = column.title() + ": τ = " + Numbers.exact(own.get(0).tau()) + ", " + column.window();
        Html banner = Html.tag(
                agrees ? "div.banner" : "div.banner.bad",
                Html.tag("h3", settings),
                Html.tag("p", verdict(own)),
                Html.tag("p.faint", column.remark()));
        setup.page().add(banner, String.join("\n", "", settings, verdict(own), column.remark()));
        setup.page().addTable(rows, text -> switch (text) {
            case AGREES -> Html.tag("span.badge.holds", text);
            case DIFFERS -> Html.tag("span.badge.violated", text);
            default -> Html.text(text);
        });
    }

    private String verdict(List<Cell> own) {
        String text = sentence(own, Cell::reAgrees, "RE", "the paper") + " "
                + sentence(own, Cell::cvAgrees, "CV", "the paper");
        if (table.hasLaw()) {
            text += " " + sentence(own, Cell::followsLaw, "RE", "the exact law");
            text += own.stream()
                    .filter(cell -> cell.moment().order() == 2 && !Double.isNaN(cell.exactRe()))
                    .min(Comparator.comparingDouble(cell -> Math.abs(cell.exactRe())))
                    .map(cell -> " By that law, " + cell.method() + " has the smallest RE in "
                            + cell.moment().label() + ".")
                    .orElse("");
        }
        return replicates < Example.PRINTED_REPLICATES
                ? text + " With only " + replicates + " replicates, a real difference can go unseen."
                : text;
    }

    private static String sentence(List<Cell> cells, Predicate<Cell> agrees, String figure, String other) {
        long differing = cells.stream().filter(agrees.negate()).count();
        if (differing == 0) {
            return "Every " + figure + " agrees with " + other + ".";
        }
        if (differing == cells.size()) {
            return "No " + figure + " agrees with " + other + ".";
        }
        return figure + " differs from " + other + " in " + differing + " of " + cells.size() + " cells.";
    }

    private List<String> header() {
        List<String> names = new ArrayList<>(List.of("moment", "sampler", "signed RE"));
        names.addAll(table.hasLaw() ? List.of("exact law", "RE, their reference") : List.of("RE"));
        names.addAll(List.of("printed", "", "CV", "printed", ""));
        return names;
    }

    private List<String> row(Cell cell) {
        RelativeError ours = cell.ours();
        List<String> row =
                new ArrayList<>(List.of(cell.moment().label(), cell.method().toString()));
        row.add(ours.diverged() ? DIVERGES : text("%+.4f", ours.signedRe()) + text(" ± %.4f", ours.standardError()));
        if (table.hasLaw()) {
            row.add(text("%+.4f", cell.exactRe()));
        }
        row.add(text("%.4f", cell.reAsPrinted(ours.signedRe())));
        row.add(text("%.4f", cell.printed().re()));
        row.add(cell.reAgrees() ? AGREES : DIFFERS);
        row.add(text("%.4f", ours.cv()));
        row.add(text("%.4f", cell.printed().cv()));
        row.add(cell.cvAgrees() ? AGREES : DIFFERS);
        return row;
    }

    private static String text(String format, double value) {
        return Double.isNaN(value) ? DIVERGES : String.format(Locale.ROOT, format, value);
    }
}
