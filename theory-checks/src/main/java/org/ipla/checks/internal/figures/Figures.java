package org.ipla.checks.internal.figures;

import static org.ipla.checks.internal.law.Summary.Quantity.KL;
import static org.ipla.checks.internal.law.Summary.Quantity.SECOND_MOMENT;
import static org.ipla.checks.internal.law.Summary.Quantity.W2_SQUARED;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ipla.checks.PaperPlot;
import org.ipla.checks.PaperPlot.Axis;
import org.ipla.checks.PaperPlot.Curve;
import org.ipla.checks.internal.figures.Model.Setting;
import org.ipla.checks.internal.law.Evolution;
import org.ipla.checks.internal.law.Summary;
import org.ipla.checks.internal.law.Summary.Quantity;
import org.ipla.checks.internal.paper.PaperConstants;
import org.ipla.checks.internal.paper.Theorem57;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potentials;
import org.ipla.sampler.ProxError;

/** The exact curves that the report draws against the paper's bounds. */
public final class Figures {
    private static final Model GAUSSIAN = new Model("Gaussian |x|²/2", Gaussian::standard, ProxError.CONSTANT);
    private static final Model QUARTIC = new Model("Quartic |x|⁴/4", Potentials::quartic, ProxError.OUTWARD);
    private static final Model STRONGLY_CONVEX =
            new Model("+ |x|²/2", d -> Potentials.quartic(d, 1), ProxError.OUTWARD);
    private static final int D = 10;
    private static final double TAU = 1e-3;
    private static final double[] ALPHAS =
            IntStream.rangeClosed(0, 16).mapToDouble(i -> i / 8.0).toArray();

    /** Several plots read each law. */
    private final Map<List<Object>, Summary> limits = new HashMap<>();

    private Figures() {}

    /** Returns the figures of a run on the paper, group by group. A run on one potential has none. */
    public static List<PaperPlot> ofPaper() {
        return new Figures().all();
    }

    private List<PaperPlot> all() {
        List<PaperPlot> figures = new ArrayList<>(List.of(orders(KL), orders(W2_SQUARED)));
        figures.addAll(fromFarStart());
        double[] taus = geometric(3e-4, 0.3, 7);
        double[] dimensions = {2, 5, 10, 30, 100, 300, 1000};
        for (Model model : List.of(GAUSSIAN, QUARTIC)) {
            figures.addAll(stationary(
                    model, "τ (d = 10, δ = τ²)", new Axis("τ", true), taus, tau -> new Setting(D, tau, 1, 1, 0)));
            figures.addAll(stationary(
                    model,
                    "d (τ = 0.001, δ = τ²)",
                    new Axis("d", true),
                    dimensions,
                    d -> new Setting((int) d, TAU, 1, 1, 0)));
            figures.addAll(stationary(
                    model,
                    "α (d = 10, τ = 0.001, κ = 1)",
                    new Axis("α", false),
                    ALPHAS,
                    alpha -> new Setting(D, TAU, 1, alpha, 0)));
        }
        return figures;
    }

    private List<PaperPlot> stationary(
            Model model, String against, Axis axis, double[] xs, DoubleFunction<Setting> at) {
        return List.of(
                stationary(model, KL, against, axis, xs, at), stationary(model, W2_SQUARED, against, axis, xs, at));
    }

    private PaperPlot stationary(
            Model model, Quantity quantity, String against, Axis axis, double[] xs, DoubleFunction<Setting> at) {
        List<Curve> series = new ArrayList<>();
        series.add(exact("no error", xs, x -> limit(model, at.apply(x), ProxError.NONE, quantity)));
        series.add(exact("adversarial error", xs, x -> limit(model, at.apply(x), model.adversarial(), quantity)));
        // Theorem 5.7 needs R = 0, which the quartic has only with a quadratic term.
        if (quantity == W2_SQUARED && model.constants(at.apply(xs[0])).radius() > 0) {
            Model bounded = STRONGLY_CONVEX;
            series.add(exact(
                    bounded.name() + ", adversarial",
                    xs,
                    x -> limit(bounded, at.apply(x), bounded.adversarial(), quantity)));
            series.add(bound(bounded.name() + ", " + theorem(quantity), xs, x -> bounded.floor(at.apply(x), quantity)));
        } else {
            series.add(bound(theorem(quantity), xs, x -> model.floor(at.apply(x), quantity)));
        }
        return new PaperPlot(
                model.name() + " at stationarity",
                label(quantity) + " against " + against,
                axis,
                new Axis(label(quantity), true),
                series);
    }

    /** The random error has no closed form, so its order is taken on a grid, at a τ that a grid can afford. */
    private PaperPlot orders(Quantity quantity) {
        double weight = quantity == KL ? 1 : 2;
        double[] coarse = {0, 0.5, 1, 1.5, 2};
        return new PaperPlot(
                "Orders in τ when δ = κτ^(1+α), on a Gaussian",
                "Order of the stationary " + label(quantity),
                new Axis("α", false),
                new Axis("order in τ", false),
                List.of(
                        exact("adversarial error", ALPHAS, alpha -> order(quantity, ProxError.CONSTANT, 1e-12, alpha)),
                        exact("random error", coarse, alpha -> order(quantity, ProxError.RANDOM, 1e-2, alpha)),
                        bound(theorem(quantity), ALPHAS, alpha -> Math.min(1, weight * alpha))));
    }

    private double order(Quantity quantity, ProxError error, double tau, double alpha) {
        double ratio = limit(GAUSSIAN, new Setting(1, tau, 1, alpha, 0), error, quantity)
                / limit(GAUSSIAN, new Setting(1, tau / 2, 1, alpha, 0), error, quantity);
        return Math.log(ratio) / Math.log(2);
    }

    private static List<PaperPlot> fromFarStart() {
        String group = "A Gaussian chain from |X₀| = 100 (d = 10, τ = 0.01, constant error δ = τ²)";
        Setting setting = new Setting(D, 0.01, 1, 1, 100);
        Evolution law = GAUSSIAN.law(setting, ProxError.CONSTANT);
        PaperConstants constants = GAUSSIAN.constants(setting);
        double initial = law.at(0).value(W2_SQUARED);
        double[] steps =
                Arrays.stream(geometric(1, 1e4, 33)).map(Math::rint).distinct().toArray();
        double[] klSums = new double[(int) steps[steps.length - 1] + 1];
        for (int k = 1; k < klSums.length; k++) {
            klSums[k] = klSums[k - 1] + law.at(k).value(KL);
        }
        double klFloor = GAUSSIAN.floor(setting, KL);
        Axis axis = new Axis("step", true);
        return List.of(
                new PaperPlot(
                        group,
                        "Second moment",
                        axis,
                        new Axis("E|X|²", true),
                        List.of(
                                exact("exact", steps, k -> law.at(k).value(SECOND_MOMENT)),
                                bound("Theorem 5.1", steps, k -> constants.momentBound(2)))),
                new PaperPlot(
                        group,
                        "KL, averaged over the steps so far",
                        axis,
                        new Axis("KL", true),
                        List.of(
                                exact("exact", steps, n -> klSums[(int) n] / n),
                                bound(theorem(KL), steps, n -> initial / (2 * n * setting.tau()) + klFloor))),
                new PaperPlot(
                        group,
                        "W₂²",
                        axis,
                        new Axis("W₂²", true),
                        List.of(
                                exact("exact", steps, k -> law.at(k).value(W2_SQUARED)),
                                bound(theorem(W2_SQUARED), steps, k -> Theorem57.bound(constants, initial, k)))));
    }

    private double limit(Model model, Setting at, ProxError error, Quantity quantity) {
        // Without an error, α does not matter.
        List<Object> key = List.of(model, at.d(), at.tau(), error, error == ProxError.NONE ? 0.0 : at.alpha());
        return limits.computeIfAbsent(key, unused -> model.law(at, error).at(Double.POSITIVE_INFINITY))
                .value(quantity);
    }

    private static Curve exact(String label, double[] xs, DoubleUnaryOperator function) {
        return curve(label, false, xs, function);
    }

    private static Curve bound(String label, double[] xs, DoubleUnaryOperator function) {
        return curve(label, true, xs, function);
    }

    private static Curve curve(String label, boolean isBound, double[] xs, DoubleUnaryOperator function) {
        return new Curve(
                label,
                isBound,
                Arrays.stream(xs).boxed().toList(),
                Arrays.stream(xs).map(function).boxed().toList());
    }

    private static double[] geometric(double from, double to, int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> from * Math.pow(to / from, i / (count - 1.0)))
                .toArray();
    }

    private static String label(Quantity quantity) {
        return quantity == KL ? "KL" : "W₂²";
    }

    private static String theorem(Quantity quantity) {
        return quantity == KL ? "Theorem 5.5" : "Theorem 5.7";
    }
}
