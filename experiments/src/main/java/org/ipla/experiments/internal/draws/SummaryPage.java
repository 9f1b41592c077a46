package org.ipla.experiments.internal.draws;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ipla.experiments.internal.page.Html;
import org.ipla.experiments.internal.page.Page;
import org.ipla.experiments.internal.page.Plot;

/** A summary as a page: warnings, tables, and a trace and a marginal plot for a few variables. */
public final class SummaryPage {
    private static final int TABLE_ROWS = 12;
    private static final int PLOTTED_VARIABLES = 6;
    private static final int PLOTTED_CHAINS = 8;
    private static final int TRACE_POINTS = 500;
    private static final int MAX_BINS = 50;

    private SummaryPage() {}

    /** Returns the page. Each table in {@code more} has a header row, and goes above the variables'. */
    public static String render(String title, List<String> lines, List<List<List<String>>> more, Summary summary)
            throws IOException {
        Page page = new Page(title);
        lines.forEach(line -> page.add(Html.tag("p", line)));
        page.add(banner(summary.warnings()));
        more.forEach(page::addTable);
        page.add(Html.tag("h2", "Variables")).addTable(summary.table(TABLE_ROWS));
        summary.footnotes(TABLE_ROWS).forEach(footnote -> page.add(Html.tag("p.faint", footnote)));
        Draws draws = summary.draws();
        page.add(Html.tag("h2", "Traces and marginals"))
                .add(Html.tag(
                        "p.faint",
                        "Chains that have mixed cover the same band without drifting, and their histograms agree."
                                + (draws.chains() > PLOTTED_CHAINS
                                        ? " The first " + PLOTTED_CHAINS + " chains are drawn."
                                        : "")));
        List<Plot> plots = new ArrayList<>();
        for (Variable variable : summary.chosen(PLOTTED_VARIABLES)) {
            double[][] chains = Arrays.copyOf(draws.of(variable.index()), Math.min(draws.chains(), PLOTTED_CHAINS));
            plots.add(trace(variable, draws, chains));
            plots.add(marginal(variable, draws, chains));
        }
        return page.addPlots(plots).render();
    }

    private static Html banner(List<String> warnings) {
        if (warnings.isEmpty()) {
            return Html.tag("div.banner", "R-hat and the effective sample sizes show no sign of poor mixing.");
        }
        return Html.tag(
                "div.banner.bad",
                warnings.stream()
                        .map(text -> Html.tag("p", "Warning: " + text + "."))
                        .toList());
    }

    private static Plot trace(Variable variable, Draws draws, double[][] chains) {
        int stride = (int) Schedule.ceilDiv(draws.length(), TRACE_POINTS);
        int[] shown =
                IntStream.iterate(0, i -> i < draws.length(), i -> i + stride).toArray();
        Plot plot = new Plot(
                "Trace of " + variable.label(),
                stride == 1 ? "" : "One draw in " + stride + " is shown.",
                new Plot.Axis("draw", false),
                new Plot.Axis(variable.label(), false));
        double[] across = Arrays.stream(shown).mapToDouble(i -> i + 1).toArray();
        for (int c = 0; c < chains.length; c++) {
            double[] chain = chains[c];
            double[] up = Arrays.stream(shown).mapToDouble(i -> chain[i]).toArray();
            plot.add(draws.label(c), shown.length == 1 ? Plot.Style.POINTS : Plot.Style.THIN, across, up);
        }
        return plot;
    }

    private static Plot marginal(Variable variable, Draws draws, double[][] chains) {
        var range = Arrays.stream(chains)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .summaryStatistics();
        boolean spread = range.getMax() > range.getMin();
        // Rice's rule gives the number of bins.
        int bins = spread ? (int) Math.min(MAX_BINS, Math.ceil(2 * Math.cbrt(draws.length()))) : 1;
        double width = spread ? range.getMax() / bins - range.getMin() / bins : 1;
        double low = spread ? range.getMin() : range.getMin() - 0.5;
        Plot plot = new Plot(
                "Marginal of " + variable.label(),
                "",
                new Plot.Axis(variable.label(), false),
                new Plot.Axis("density", false));
        // The outline of a histogram: up and along at each edge.
        double[] edges = new double[2 * bins + 2];
        Arrays.setAll(edges, i -> low + width * (i >> 1));
        for (int c = 0; c < chains.length; c++) {
            double[] heights = new double[edges.length];
            for (double value : chains[c]) {
                if (Double.isFinite(value)) {
                    int bin = Math.min(bins - 1, (int) ((value - low) / width));
                    heights[2 * bin + 1] += 1 / (width * draws.length());
                    heights[2 * bin + 2] = heights[2 * bin + 1];
                }
            }
            plot.add(draws.label(c), Plot.Style.THIN, edges, heights);
        }
        return plot;
    }
}
