package org.ipla.experiments.internal.reproduce;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ipla.experiments.internal.output.Json;
import org.ipla.experiments.internal.output.Progress;
import org.ipla.experiments.internal.page.Page;
import org.ipla.experiments.internal.page.Plot;
import org.ipla.experiments.internal.reproduce.Example.Column;
import org.ipla.experiments.internal.reproduce.Example.Start;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.diagnostics.Window;

/** RE and CV of E|Y|² against τ on Example 1, from both starts. */
final class StepSizes {
    static final Size FULL = new Size(
            30,
            new Window(10_000, 10_000),
            List.of(1e-5, 2e-5, 5e-5, 1e-4, 2e-4, 5e-4, 1e-3, 2e-3, 5e-3, 0.01, 0.02, 0.03, 0.05, 0.1));
    static final Size QUICK = new Size(4, new Window(3000, 3000), List.of(2e-5, 3e-5, 1e-4, 1e-3, 0.01, 0.03, 0.1));

    private static final Plot.Axis TAU = new Plot.Axis("step size τ", true);
    private static final String ENDING = " ULA's points end where it diverges.";

    private final Example example = Example.lightTails();
    private final Size size;
    private final Column tail;
    private final Column zero;
    // Their exact REs are the stationary law's.
    private final List<Cell> cells = new ArrayList<>();

    /** The step sizes ascend. */
    record Size(int replicates, Window window, List<Double> taus) {}

    /** Runs the chains, and adds their figures to the JSON. */
    StepSizes(Setup setup, Size size) {
        this.size = size;
        tail = new Column("tail", "the tail", size.window(), Map.of(), "");
        zero = new Column("zero-after-burn-in", "0", size.window(), Map.of(), "");
        Example.Moment second = example.moments().get(0);
        ArrayNode rows = setup.json().putArray("step_sizes");
        double chains = 2.0 * size.replicates() * size.taus().size() * Example.METHODS.size();
        try (Progress progress = Progress.start(setup.terminal(), "figures", chains)) {
            Replicates runner = new Replicates(example, size.replicates(), setup, progress);
            for (double tau : size.taus()) {
                Start far = new Start(example.starts().get(0).point(), tau, List.of(tail));
                Start origin = new Start(example.starts().get(1).point(), tau, List.of(zero));
                for (Scheme method : Example.METHODS) {
                    double law = new Prediction(example, method, origin).stationarySignedRe(second);
                    for (Start start : List.of(far, origin)) {
                        Cell cell = runner.run(rows.size(), method, start, (window, moment) -> law)
                                .get(0);
                        cell.addTo(rows.addObject(), size.replicates()).put("stationary_signed_re", Json.orNull(law));
                        cells.add(cell);
                    }
                }
            }
        }
    }

    void addTo(Page page) {
        Cell ipla = of(tail, Scheme.IPLA).reduce((smaller, larger) -> larger).orElseThrow();
        Cell tula = of(tail, Scheme.TULA).reduce((smaller, larger) -> larger).orElseThrow();
        String sensitivity = "The paper finds IPLA less sensitive to τ than TULA, which "
                + (ipla.ours().re() < tula.ours().re() ? "agrees" : "does not agree") + " with this run: at τ = "
                + Numbers.exact(ipla.tau()) + " IPLA's RE is "
                + Numbers.rounded(ipla.ours().re(), 3) + " and TULA's is "
                + Numbers.rounded(tula.ours().re(), 3) + ".";
        String edge = "The paper puts the edge of ULA's stability from 0 at τ ≈ 0.01.";
        page.addText("h2", "Step sizes: " + example.title())
                .addText("p", sensitivity)
                .addText("p", edge + stability(zero) + stability(tail))
                .addText("p.faint", "Each point has " + size.replicates() + " replicates, with " + size.window() + ".")
                .addPlots(Stream.of(tail, zero).flatMap(this::plots).toList());
    }

    private Stream<Plot> plots(Column start) {
        Plot re = new Plot(
                "RE against τ, from " + start.title(),
                "Dashes are the exact stationary law. Where RE is near CV/√" + size.replicates()
                        + ", a point is mostly Monte Carlo error." + ENDING,
                TAU,
                new Plot.Axis("RE of E|Y|²", true));
        Plot cv = new Plot(
                "CV against τ, from " + start.title(),
                "The replicates' standard deviation over their mean." + ENDING,
                TAU,
                new Plot.Axis("CV of E|Y|²", true));
        for (Scheme method : Example.METHODS) {
            int colour = Example.METHODS.indexOf(method);
            double[] taus = of(start, method).mapToDouble(Cell::tau).toArray();
            double[] res = of(start, method).mapToDouble(p -> p.ours().re()).toArray();
            double[] cvs = of(start, method).mapToDouble(p -> p.ours().cv()).toArray();
            List<Cell> lawful =
                    of(start, method).filter(p -> !Double.isNaN(p.exactRe())).toList();
            double[] lawTaus = lawful.stream().mapToDouble(Cell::tau).toArray();
            double[] laws =
                    lawful.stream().mapToDouble(p -> Math.abs(p.exactRe())).toArray();
            re.add(method.toString(), Plot.Style.POINTS, colour, taus, res);
            re.add(method + "'s law", Plot.Style.DASHED, colour, lawTaus, laws);
            cv.add(method.toString(), Plot.Style.LINE, colour, taus, cvs);
        }
        return Stream.of(re, cv);
    }

    private String stability(Column start) {
        List<Double> taus = size.taus();
        List<Double> stable = of(start, Scheme.ULA).map(Cell::tau).toList();
        int count = (int) taus.stream().takeWhile(stable::contains).count();
        List<String> parts = new ArrayList<>();
        if (count > 0) {
            parts.add("is stable up to τ = " + Numbers.exact(taus.get(count - 1)));
        }
        if (count < taus.size()) {
            parts.add("diverges at τ = " + Numbers.exact(taus.get(count)));
        }
        return " From " + start.title() + " it " + String.join(" and ", parts) + " here.";
    }

    /** Returns the sets of chains that did not diverge. */
    private Stream<Cell> of(Column start, Scheme method) {
        return cells.stream()
                .filter(cell -> cell.column().equals(start)
                        && cell.method() == method
                        && !cell.ours().diverged());
    }
}
