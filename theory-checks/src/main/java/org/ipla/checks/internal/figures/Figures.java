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
import org.ipla.checks.internal.figures.PlottedTarget.Setting;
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
    private static final PlottedTarget GAUSSIAN =
            new PlottedTarget("Gaussian |x|²/2", Gaussian::standard, ProxError.CONSTANT);
    private static final PlottedTarget QUARTIC =
            new PlottedTarget("Quartic |x|⁴/4", Potentials::quartic, ProxError.OUTWARD);
    private static final PlottedTarget STRONGLY_CONVEX =
            new PlottedTarget("+ |x|²/2", d -> Potentials.quartic(d, 1), ProxError.OUTWARD);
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
        double[] sizes = {2, 5, 10, 30, 100, 300, 1000};
        for (PlottedTarget model : List.of(GAUSSIAN, QUARTIC)) {
            figures.addAll(stationary(model, "τ", "d = 10, δ = τ²", taus, tau -> new Setting(D, tau, 1, 0)));
            figures.addAll(stationary(model, "d", "τ = 0.001, δ = τ²", sizes, d -> new Setting((int) d, TAU, 1, 0)));
            figures.addAll(stationary(model, "α", "d = 10, τ = 0.001, κ = 1", ALPHAS, a -> new Setting(D, TAU, a, 0)));
        }
        return figures;
    }

    private List<PaperPlot> stationary(
            PlottedTarget model, String x, String fixed, double[] xs, DoubleFunction<Setting> at) {
        List<PaperPlot> plots = new ArrayList<>();
        for (Quantity quantity : List.of(KL, W2_SQUARED)) {
            List<Curve> curves = new ArrayList<>();
            curves.add(exact("no error", xs, t -> limit(model, at.apply(t), ProxError.NONE, quantity)));
            curves.add(exact("adversarial error", xs, t -> limit(model, at.apply(t), model.adversarial(), quantity)));
            // Theorem 5.7 needs R = 0, which the quartic has only with a quadratic term.
            PlottedTarget bounded = quantity == W2_SQUARED && model.equals(QUARTIC) ? STRONGLY_CONVEX : model;
            String prefix = bounded.equals(model) ? "" : bounded.name() + ", ";
            if (!prefix.isEmpty()) {
                curves.add(exact(
                        prefix + "adversarial", xs, t -> limit(bounded, at.apply(t), bounded.adversarial(), quantity)));
            }
            curves.add(bound(prefix + theorem(quantity), xs, t -> bounded.floor(at.apply(t), quantity)));
            String title = label(quantity) + " against " + x + " (" + fixed + ")";
            Axis y = new Axis(label(quantity), true);
            plots.add(new PaperPlot(model.name() + " at stationarity", title, new Axis(x, xs[0] > 0), y, curves));
        }
        return plots;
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
        double ratio = limit(GAUSSIAN, new Setting(1, tau, alpha, 0), error, quantity)
                / limit(GAUSSIAN, new Setting(1, tau / 2, alpha, 0), error, quantity);
        return Math.log(ratio) / Math.log(2);
    }

    private static List<PaperPlot> fromFarStart() {
        Setting setting = new Setting(D, 0.01, 1, 100);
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
        Curve moment = exact("exact", steps, k -> law.at(k).value(SECOND_MOMENT));
        Curve kl = exact("exact", steps, n -> klSums[(int) n] / n);
        Curve klBound = bound(theorem(KL), steps, n -> initial / (2 * n * setting.tau()) + klFloor);
        Curve w2 = exact("exact", steps, k -> law.at(k).value(W2_SQUARED));
        Curve w2Bound = bound(theorem(W2_SQUARED), steps, k -> Theorem57.bound(constants, initial, k));
        return List.of(
                byStep("Second moment", "E|X|²", moment, bound("Theorem 5.1", steps, k -> constants.momentBound(2))),
                byStep("KL, averaged over the steps so far", "KL", kl, klBound),
                byStep("W₂²", "W₂²", w2, w2Bound));
    }

    private static PaperPlot byStep(String title, String quantity, Curve exact, Curve bound) {
        String group = "A Gaussian chain from |X₀| = 100 (d = 10, τ = 0.01, constant error δ = τ²)";
        return new PaperPlot(group, title, new Axis("step", true), new Axis(quantity, true), List.of(exact, bound));
    }

    private double limit(PlottedTarget model, Setting at, ProxError error, Quantity quantity) {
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
        List<Double> x = Arrays.stream(xs).boxed().toList();
        return new Curve(
                label, isBound, x, x.stream().map(function::applyAsDouble).toList());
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
