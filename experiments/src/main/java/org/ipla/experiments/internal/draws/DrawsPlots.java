package org.ipla.experiments.internal.draws;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ipla.experiments.internal.page.Html;
import org.ipla.experiments.internal.page.Page;
import org.ipla.experiments.internal.page.Plot;
import org.ipla.prox.internal.Vectors;

/** Trace and marginal plots of variables. */
record DrawsPlots(Draws draws) {
    private static final int PLOTTED_CHAINS = 8;
    private static final int TRACE_POINTS = 500;
    private static final int MAX_BINS = 50;

    Page addTo(Page page, List<Variable> variables) {
        int count = Math.min(draws.chains().size(), PLOTTED_CHAINS);
        String caption = "Chains that have mixed cover the same band without drifting, and their histograms agree."
                + (count < draws.chains().size() ? " The first " + count + " chains are drawn." : "");
        List<Plot> plots = new ArrayList<>();
        for (Variable variable : variables) {
            double[][] chains = Arrays.copyOf(draws.of(variable.index()), count);
            plots.add(trace(variable.label(), chains));
            plots.add(marginal(variable.label(), chains));
        }
        return page.add(Html.tag("h2", "Traces and marginals"))
                .add(Html.tag("p.faint", caption))
                .addPlots(plots);
    }

    private Plot trace(String name, double[][] chains) {
        int length = draws.length();
        int stride = (int) Schedule.ceilDiv(length, TRACE_POINTS);
        double[] shown =
                DoubleStream.iterate(1, i -> i <= length, i -> i + stride).toArray();
        String caption = stride == 1 ? "" : "One draw in " + stride + " is shown.";
        Plot plot = new Plot("Trace of " + name, caption, new Plot.Axis("draw", false), new Plot.Axis(name, false));
        for (int c = 0; c < chains.length; c++) {
            double[] chain = chains[c];
            double[] up = Arrays.stream(shown).map(i -> chain[(int) i - 1]).toArray();
            plot.add(draws.chains().get(c).label(), length == 1 ? Plot.Style.POINTS : Plot.Style.THIN, shown, up);
        }
        return plot;
    }

    private Plot marginal(String name, double[][] chains) {
        var range = Arrays.stream(chains)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .summaryStatistics();
        boolean spread = range.getMax() > range.getMin();
        // Rice's rule gives the number of bins.
        int bins = spread ? (int) Math.min(MAX_BINS, Math.ceil(2 * Math.cbrt(draws.length()))) : 1;
        double width = spread ? range.getMax() / bins - range.getMin() / bins : 1;
        double low = spread ? range.getMin() : range.getMin() - 0.5;
        Plot plot = new Plot("Marginal of " + name, "", new Plot.Axis(name, false), new Plot.Axis("density", false));
        // The outline of a histogram: up and along at each edge.
        double[] edges = Vectors.of(2 * bins + 2, i -> low + width * (i >> 1));
        for (int c = 0; c < chains.length; c++) {
            double[] heights = new double[edges.length];
            for (double value : chains[c]) {
                if (Double.isFinite(value)) {
                    int bin = Math.min(bins - 1, (int) ((value - low) / width));
                    heights[2 * bin + 1] += 1 / (width * chains[c].length);
                    heights[2 * bin + 2] = heights[2 * bin + 1];
                }
            }
            plot.add(draws.chains().get(c).label(), Plot.Style.THIN, edges, heights);
        }
        return plot;
    }
}
