package org.ipla.experiments.internal.reproduce;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.ipla.experiments.internal.output.Terminal;
import org.ipla.experiments.internal.page.Html;
import org.ipla.experiments.internal.page.Page;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.internal.diagnostics.RelativeError;

/** A table as we find it, beside the printed one. Every statement of agreement is computed from the cells. */
record TableChapter(PaperTable table, int replicates, List<Cell> cells) implements Chapter {
    private static final String AGREES = "agrees";
    private static final String DIFFERS = "differs";
    private static final String DIVERGES = "diverges";
    private static final int LABELS = 2;

    @Override
    public void print(Terminal terminal) {
        terminal.print(heading() + ", " + replicates + " replicates");
        for (PaperTable.Start start : table.starts()) {
            for (Column column : start.columns()) {
                terminal.print("\n" + settings(start, column));
                List<List<String>> rows = new ArrayList<>(List.of(header()));
                cellsOf(column).forEach(cell -> rows.add(row(cell)));
                terminal.printTable(rows);
                terminal.print(verdict(column));
                terminal.print(column.remark());
            }
        }
    }

    @Override
    public void addTo(ObjectNode json) {
        for (PaperTable.Start start : table.starts()) {
            for (Column column : start.columns()) {
                cellsOf(column)
                        .forEach(cell -> put(
                                cell,
                                start.tau(),
                                json.withArrayProperty("rows").addObject()));
            }
        }
    }

    @Override
    public void addTo(Page page) {
        page.add(Html.tag("h2", heading()))
                .add(Html.tag(
                        "p",
                        "Each cell has " + replicates + " replicates, and the paper's have "
                                + PaperTable.PRINTED_REPLICATES + ". RE is the relative error of their mean, ± one"
                                + " standard error, and CV is their standard deviation over their mean. "
                                + table.reference() + " A figure differs if chance would put it so far from the printed"
                                + " one with probability below " + Numbers.exact(Cell.LEVEL)
                                + ", given the Monte Carlo error of both and the printed rounding."
                                + (table.hasLaw() ? " The printed RE is held to the exact law in the same way." : "")));
        for (PaperTable.Start start : table.starts()) {
            for (Column column : start.columns()) {
                boolean agrees = cellsOf(column).stream()
                        .allMatch(cell -> cell.reAgrees() && cell.cvAgrees() && (!table.hasLaw() || cell.followsLaw()));
                List<Html> rows = new ArrayList<>(List.of(html("th", header())));
                cellsOf(column).forEach(cell -> rows.add(html("td", row(cell))));
                page.add(Html.tag(
                                agrees ? "div.banner" : "div.banner.bad",
                                Html.tag("h3", settings(start, column)),
                                Html.tag("p", verdict(column)),
                                Html.tag("p.faint", column.remark())))
                        .add(Html.tag("div.scroll", Html.tag("table", rows)));
            }
        }
    }

    private void put(Cell cell, double tau, ObjectNode row) {
        row.put("table", table.number())
                .put("moment", cell.moment().order())
                .put("sampler", cell.method().id())
                .put("start", cell.column().id());
        Cell.put(cell.ours(), row);
        Column.Printed printed = cell.printed();
        row.put("paper_re", printed == null ? null : Double.valueOf(printed.re()))
                .put("paper_cv", printed == null ? null : Double.valueOf(printed.cv()))
                .put("re_agrees", cell.reAgrees())
                .put("cv_agrees", cell.cvAgrees())
                .putNull("exact_signed_re")
                .put("tau", tau)
                .put("burn_in", cell.column().window().burnIn())
                .put("steps", cell.column().window().steps())
                .put("replicates", replicates);
        cell.exactRe().ifPresent(re -> row.put("exact_signed_re", re));
    }

    private String heading() {
        return "Table " + table.number() + ": " + table.title();
    }

    private static String settings(PaperTable.Start start, Column column) {
        return column.title() + ": τ = " + Numbers.exact(start.tau()) + ", "
                + column.window().burnIn() + " steps dropped and "
                + column.window().steps() + " kept";
    }

    private List<Cell> cellsOf(Column column) {
        return cells.stream().filter(cell -> cell.column().equals(column)).toList();
    }

    private String verdict(Column column) {
        List<Cell> own = cellsOf(column);
        String text = sentence(own, Cell::reAgrees, "RE", "the paper") + " "
                + sentence(own, Cell::cvAgrees, "CV", "the paper");
        if (table.hasLaw()) {
            text += " " + sentence(own, Cell::followsLaw, "RE", "the exact law");
            text += own.stream()
                    .filter(cell -> cell.moment().order() == 2 && cell.exactRe().isPresent())
                    .min(Comparator.comparingDouble(
                            cell -> Math.abs(cell.exactRe().orElseThrow())))
                    .map(cell -> " By that law, " + cell.method() + " has the smallest RE in "
                            + cell.moment().label() + ".")
                    .orElse("");
        }
        return replicates < PaperTable.PRINTED_REPLICATES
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
        if (table.hasLaw()) {
            names.add("exact law");
        }
        names.addAll(List.of(table.hasLaw() ? "RE, their reference" : "RE", "printed", "", "CV", "printed", ""));
        return names;
    }

    private List<String> row(Cell cell) {
        RelativeError ours = cell.ours();
        Column.Printed printed = cell.printed();
        List<String> row = new ArrayList<>(List.of(
                cell.moment().label(),
                cell.method().name(),
                ours == null ? DIVERGES : signed(ours.signedRe()) + " ± " + plain(ours.standardError())));
        if (table.hasLaw()) {
            row.add(cell.exactRe().isPresent() ? signed(cell.exactRe().getAsDouble()) : DIVERGES);
        }
        row.addAll(List.of(
                ours == null ? DIVERGES : plain(cell.reAsPrinted(ours.signedRe())),
                printed == null ? DIVERGES : plain(printed.re()),
                cell.reAgrees() ? AGREES : DIFFERS,
                ours == null ? DIVERGES : plain(ours.cv()),
                printed == null ? DIVERGES : plain(printed.cv()),
                cell.cvAgrees() ? AGREES : DIFFERS));
        return row;
    }

    private static Html html(String tag, List<String> texts) {
        List<Html> row = new ArrayList<>();
        for (String text : texts) {
            Html content = switch (text) {
                case AGREES -> Html.tag("span.badge.holds", text);
                case DIFFERS -> Html.tag("span.badge.violated", text);
                default -> Html.text(text);
            };
            row.add(Html.tag(row.size() < LABELS ? tag : tag + ".number", content));
        }
        return Html.tag("tr", row);
    }

    private static String plain(double value) {
        return String.format(Locale.ROOT, "%.4f", value);
    }

    private static String signed(double value) {
        return String.format(Locale.ROOT, "%+.4f", value);
    }
}
