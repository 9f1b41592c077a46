package org.ipla.checks.internal.paper;

import static org.ipla.checks.internal.law.Summary.Quantity.KL;
import static org.ipla.checks.internal.law.Summary.Quantity.W2_SQUARED;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ipla.checks.PaperPlot;
import org.ipla.checks.PaperPlot.Axis;
import org.ipla.checks.PaperPlot.Curve;
import org.ipla.checks.internal.law.Dynamics;
import org.ipla.checks.internal.law.Evolution;
import org.ipla.checks.internal.law.Evolutions;
import org.ipla.checks.internal.law.Summary;
import org.ipla.checks.internal.law.Summary.Quantity;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;

/** The exact curves that the report draws against the paper's bounds. */
public final class Figures {
    private static final Target GAUSSIAN = new Target("Gaussian |x|²/2", Gaussian::standard, ProxError.CONSTANT);
    private static final Target QUARTIC = new Target("Quartic |x|⁴/4", Potentials::quartic, ProxError.OUTWARD);
    private static final Target CONVEX = new Target("+ |x|²/2", d -> Potentials.quartic(d, 1), ProxError.OUTWARD);
    private static final int D = 10;
    private static final double TAU = 1e-3;
    private static final List<Double> ALPHAS =
            IntStream.rangeClosed(0, 16).mapToObj(i -> i / 8.0).toList();

    /** A potential in any dimension, with the error that is adversarial for it. */
    private record Target(String name, IntFunction<Potential> potentials, ProxError adversarial) {}

    /** One chain, with δ = τ^(1+α). It starts this far from the minimiser. */
    private record Chain(int d, double tau, double alpha, double start) {
        PaperConstants on(Target v) {
            return PaperConstants.of(d, v.potentials.apply(d).constants(), start, tau, 1, alpha);
        }
    }

    // Several chains are on each potential, and several plots read each limit.
    private final Map<List<Object>, Evolutions> surveys = new HashMap<>();
    private final Map<List<Object>, Summary> limits = new HashMap<>();
    private final List<PaperPlot> plots = new ArrayList<>();

    private Figures() {}

    /** Returns the figures of a run on the paper, group by group. A run on one potential has none. */
    public static List<PaperPlot> ofPaper() {
        Figures all = new Figures();
        all.addOrders(KL);
        all.addOrders(W2_SQUARED);
        all.addFarStart();
        List<Double> sizes = List.of(2.0, 5.0, 10.0, 30.0, 100.0, 300.0, 1000.0);
        for (Target v : List.of(GAUSSIAN, QUARTIC)) {
            all.addStationary(v, "τ", "d = 10, δ = τ²", geometric(3e-4, 0.3, 7), tau -> new Chain(D, tau, 1, 0));
            all.addStationary(v, "d", "τ = 0.001, δ = τ²", sizes, d -> new Chain((int) d, TAU, 1, 0));
            all.addStationary(v, "α", "d = 10, τ = 0.001, κ = 1", ALPHAS, alpha -> new Chain(D, TAU, alpha, 0));
        }
        return all.plots;
    }

    private void addStationary(Target v, String x, String fixed, List<Double> xs, DoubleFunction<Chain> at) {
        for (Quantity y : List.of(KL, W2_SQUARED)) {
            List<Curve> curves = new ArrayList<>();
            curves.add(exact("no error", xs, t -> limit(v, at.apply(t), ProxError.NONE, y)));
            curves.add(exact("adversarial error", xs, t -> limit(v, at.apply(t), v.adversarial, y)));
            // Theorem 5.7 needs R = 0, which the quartic has only with a quadratic term.
            Target bounded = y == W2_SQUARED && v.equals(QUARTIC) ? CONVEX : v;
            String prefix = bounded.equals(v) ? "" : bounded.name + ", ";
            if (!prefix.isEmpty()) {
                curves.add(exact(prefix + "adversarial", xs, t -> limit(bounded, at.apply(t), bounded.adversarial, y)));
            }
            curves.add(bound(prefix + theorem(y), xs, t -> floor(bounded, at.apply(t), y)));
            String title = label(y) + " against " + x + " (" + fixed + ")";
            Axis across = new Axis(x, xs.get(0) > 0);
            plots.add(new PaperPlot(v.name + " at stationarity", title, across, new Axis(label(y), true), curves));
        }
    }

    /** The random error has no closed form, so its order is taken on a grid, at a τ that a grid can afford. */
    private void addOrders(Quantity y) {
        List<Double> coarse = List.of(0.0, 0.5, 1.0, 1.5, 2.0);
        plots.add(new PaperPlot(
                "Orders in τ when δ = κτ^(1+α), on a Gaussian",
                "Order of the stationary " + label(y),
                new Axis("α", false),
                new Axis("order in τ", false),
                List.of(
                        exact("adversarial error", ALPHAS, alpha -> order(y, ProxError.CONSTANT, 1e-12, alpha)),
                        exact("random error", coarse, alpha -> order(y, ProxError.RANDOM, 1e-2, alpha)),
                        bound(theorem(y), ALPHAS, y == KL ? OrdersOfBounds.KL_FLOOR : OrdersOfBounds.W2_FLOOR))));
    }

    private double order(Quantity y, ProxError error, double tau, double alpha) {
        double halved = limit(GAUSSIAN, new Chain(1, tau / 2, alpha, 0), error, y);
        return Math.log(limit(GAUSSIAN, new Chain(1, tau, alpha, 0), error, y) / halved) / Math.log(2);
    }

    private void addFarStart() {
        Chain chain = new Chain(D, 0.01, 1, 100);
        PaperConstants c = chain.on(GAUSSIAN);
        Evolution law = law(GAUSSIAN, chain, ProxError.CONSTANT);
        double initial = law.at(0).value(W2_SQUARED);
        List<Double> steps =
                geometric(1, 1e4, 33).stream().map(Math::rint).distinct().toList();
        double[] klSums = new double[10_001];
        for (int k = 1; k < klSums.length; k++) {
            klSums[k] = klSums[k - 1] + law.at(k).value(KL);
        }
        Curve moment = exact("exact", steps, k -> law.at(k).value(Quantity.SECOND_MOMENT));
        addByStep("Second moment", "E|X|²", moment, bound("Theorem 5.1", steps, k -> c.momentBound(2)));
        Curve klBound = bound(theorem(KL), steps, n -> initial / (2 * n * c.tau()) + c.klFloor(law::targetMoment));
        addByStep("KL, averaged over the steps so far", "KL", exact("exact", steps, n -> klSums[(int) n] / n), klBound);
        Curve w2Bound = bound(theorem(W2_SQUARED), steps, k -> Theorem57.bound(c, initial, k));
        addByStep("W₂²", "W₂²", exact("exact", steps, k -> law.at(k).value(W2_SQUARED)), w2Bound);
    }

    private void addByStep(String title, String y, Curve exact, Curve bound) {
        String group = "A Gaussian chain from |X₀| = 100 (d = 10, τ = 0.01, constant error δ = τ²)";
        plots.add(new PaperPlot(group, title, new Axis("step", true), new Axis(y, true), List.of(exact, bound)));
    }

    private Evolution law(Target v, Chain at, ProxError error) {
        double[] start = Vectors.filled(at.d, at.start / Math.sqrt(at.d));
        Evolutions laws = new Evolutions(v.potentials.apply(at.d), start).roughly();
        return surveys.computeIfAbsent(List.of(v, at.d, at.start), unused -> laws)
                .under(new Dynamics(Scheme.IPLA, at.tau, error, at.on(v).delta()));
    }

    private double limit(Target v, Chain at, ProxError error, Quantity y) {
        // Without an error, α does not matter.
        List<Object> key = List.of(v, at.d, at.tau, error, error == ProxError.NONE ? 0.0 : at.alpha);
        return limits.computeIfAbsent(key, unused -> law(v, at, error).at(Double.POSITIVE_INFINITY))
                .value(y);
    }

    /** Returns what Theorem 5.5 or 5.7 leaves after infinitely many steps. */
    private double floor(Target v, Chain at, Quantity y) {
        return y == KL
                ? at.on(v).klFloor(law(v, at, ProxError.NONE)::targetMoment)
                : Theorem57.bound(at.on(v), 0, Double.POSITIVE_INFINITY);
    }

    private static Curve exact(String label, List<Double> xs, DoubleUnaryOperator function) {
        return new Curve(
                label, false, xs, xs.stream().map(function::applyAsDouble).toList());
    }

    private static Curve bound(String label, List<Double> xs, DoubleUnaryOperator function) {
        return new Curve(
                label, true, xs, xs.stream().map(function::applyAsDouble).toList());
    }

    private static List<Double> geometric(double from, double to, int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> from * Math.pow(to / from, i / (count - 1.0)))
                .toList();
    }

    private static String label(Quantity y) {
        return y == KL ? "KL" : "W₂²";
    }

    private static String theorem(Quantity y) {
        return y == KL ? "Theorem 5.5" : "Theorem 5.7";
    }
}
