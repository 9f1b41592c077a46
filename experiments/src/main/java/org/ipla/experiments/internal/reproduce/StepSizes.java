package org.ipla.experiments.internal.reproduce;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.ipla.experiments.internal.output.Progress;
import org.ipla.experiments.internal.page.Plot;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.internal.diagnostics.RelativeError;
import org.ipla.sampler.internal.diagnostics.Window;
import org.jspecify.annotations.Nullable;

/** RE and CV of E|Y|² against τ on Example 1, from both starts. */
final class StepSizes {
    static final Size FULL = new Size(
            30,
            new Window(10_000, 10_000),
            List.of(1e-5, 2e-5, 5e-5, 1e-4, 2e-4, 5e-4, 1e-3, 2e-3, 5e-3, 0.01, 0.02, 0.03, 0.05, 0.1));
    static final Size QUICK = new Size(4, new Window(3000, 3000), List.of(2e-5, 3e-5, 1e-4, 1e-3, 0.01, 0.03, 0.1));

    private static final Plot.Axis TAU = new Plot.Axis("step size τ", true);

    private final Size size;
    private final List<Point> points = new ArrayList<>();

    /** The step sizes ascend. */
    record Size(int replicates, Window window, List<Double> taus) {}

    private enum Start {
        TAIL("tail", "the tail"),
        ZERO("zero-after-burn-in", "0");

        private final String id;
        private final String place;

        Start(String id, String place) {
            this.id = id;
            this.place = place;
        }
    }

    /** A null estimate is a divergence. */
    private record Point(
            Start start,
            Method method,
            double tau,
            @Nullable RelativeError estimate,
            OptionalDouble stationaryRe) {}

    StepSizes(Example example, Size size, Setup setup) {
        this.size = size;
        Example.Moment second = example.moments().get(0);
        double chains =
                (double) size.replicates() * size.taus().size() * Method.values().length * Start.values().length;
        try (Progress progress = Progress.start(
                setup.terminal(), "figures", chains * size.window().last())) {
            Replicates.Runner runner = new Replicates.Runner(example, size.replicates(), setup, progress);
            for (double tau : size.taus()) {
                for (Method method : Method.values()) {
                    OptionalDouble exact =
                            new Prediction(example, method, tau, example.origin()).stationarySignedRe(second);
                    for (Start start : Start.values()) {
                        double[] from = start == Start.TAIL ? example.tail().get() : example.origin();
                        Replicates replicates = runner.run(method, tau, from, List.of(size.window()));
                        points.add(new Point(start, method, tau, replicates.estimate(size.window(), second), exact));
                    }
                }
            }
        }
    }

    String method() {
        return "Each point has " + size.replicates() + " replicates, with "
                + size.window().burnIn() + " steps dropped and " + size.window().steps() + " kept.";
    }

    List<String> statements() {
        List<Point> ipla = finite(Start.TAIL, Method.IPLA);
        List<Point> tula = finite(Start.TAIL, Method.TULA);
        Point largest = ipla.get(ipla.size() - 1);
        double iplaRe = estimate(largest).re();
        double tulaRe = estimate(tula.get(tula.size() - 1)).re();
        return List.of(
                "The paper finds IPLA less sensitive to τ than TULA, which "
                        + (iplaRe < tulaRe ? "agrees" : "does not agree")
                        + " with this run: at τ = " + Numbers.exact(largest.tau()) + " IPLA's RE is "
                        + Numbers.rounded(iplaRe, 3) + " and TULA's is " + Numbers.rounded(tulaRe, 3) + ".",
                "The paper puts the edge of ULA's stability from 0 at τ ≈ 0.01. " + stability(Start.ZERO) + " "
                        + stability(Start.TAIL));
    }

    List<Plot> plots() {
        List<Plot> plots = new ArrayList<>();
        for (Start start : Start.values()) {
            String ending = " ULA's points end where it diverges.";
            Plot re = new Plot(
                    "RE against τ, from " + start.place,
                    "Dashes are the exact stationary law. Where RE is near CV/√" + size.replicates()
                            + ", a point is mostly Monte Carlo error." + ending,
                    TAU,
                    new Plot.Axis("RE of E|Y|²", true));
            Plot cv = new Plot(
                    "CV against τ, from " + start.place,
                    "The replicates' standard deviation over their mean." + ending,
                    TAU,
                    new Plot.Axis("CV of E|Y|²", true));
            for (Method method : Method.values()) {
                List<Point> finite = finite(start, method);
                List<Point> lawful = finite.stream()
                        .filter(point -> point.stationaryRe().isPresent())
                        .toList();
                add(
                        re,
                        method.name(),
                        Plot.Style.POINTS,
                        method,
                        finite,
                        point -> estimate(point).re());
                add(
                        re,
                        method + "'s law",
                        Plot.Style.DASHED,
                        method,
                        lawful,
                        point -> Math.abs(point.stationaryRe().orElseThrow()));
                add(
                        cv,
                        method.name(),
                        Plot.Style.LINE,
                        method,
                        finite,
                        point -> estimate(point).cv());
            }
            plots.addAll(List.of(re, cv));
        }
        return plots;
    }

    void addTo(ArrayNode rows) {
        for (Point point : points) {
            ObjectNode row = rows.addObject()
                    .put("moment", 2)
                    .put("sampler", point.method().id())
                    .put("start", point.start().id);
            Cell.put(point.estimate(), row);
            row.putNull("stationary_signed_re")
                    .put("tau", point.tau())
                    .put("burn_in", size.window().burnIn())
                    .put("steps", size.window().steps())
                    .put("replicates", size.replicates());
            point.stationaryRe().ifPresent(re -> row.put("stationary_signed_re", re));
        }
    }

    private String stability(Start start) {
        List<Double> taus = size.taus();
        List<Double> stable = finite(start, Method.ULA).stream().map(Point::tau).toList();
        int count = (int) taus.stream().takeWhile(stable::contains).count();
        List<String> parts = new ArrayList<>();
        if (count > 0) {
            parts.add("is stable up to τ = " + Numbers.exact(taus.get(count - 1)));
        }
        if (count < taus.size()) {
            parts.add("diverges at τ = " + Numbers.exact(taus.get(count)));
        }
        return "From " + start.place + " it " + String.join(" and ", parts) + " here.";
    }

    private List<Point> finite(Start start, Method method) {
        return points.stream()
                .filter(point -> point.start() == start && point.method() == method && point.estimate() != null)
                .toList();
    }

    private static RelativeError estimate(Point point) {
        return Objects.requireNonNull(point.estimate());
    }

    private static void add(
            Plot plot,
            String name,
            Plot.Style style,
            Method method,
            List<Point> points,
            ToDoubleFunction<Point> height) {
        plot.add(
                name,
                style,
                method.colour,
                points.stream().mapToDouble(Point::tau).toArray(),
                points.stream().mapToDouble(height).toArray());
    }
}
