package org.ipla.checks.internal.law;

import static org.ipla.checks.internal.law.Lattice.NODES;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.Profile;
import org.ipla.prox.internal.Numbers;

/** A potential as a function of its {@link Geometry}'s coordinate, with the target's law of that coordinate. */
public final class Reduction {
    // The target's support is taken to end where its density has fallen by e^60.
    private static final double DEPTH = 60;
    private static final int PANELS = 32;

    private final Geometry geometry;
    private final DoubleUnaryOperator value;
    private final DoubleUnaryOperator slope;
    private final Support support;
    private final Map<Integer, Target> targets = new HashMap<>();

    record Support(double low, double high, double peak) {}

    record Target(Density density, double logNormaliser) {}

    private Reduction(Geometry geometry, DoubleUnaryOperator value, DoubleUnaryOperator slope) {
        double lowest = value.applyAsDouble(0);
        this.geometry = geometry;
        this.value = t -> value.applyAsDouble(t) - lowest;
        this.slope = slope;
        support = findSupport();
    }

    /** Reduces f(|x|). In one dimension the coordinate keeps its sign, so any start is covered exactly. */
    public static Reduction radial(int dimension, Profile profile) {
        return new Reduction(
                new Geometry(dimension),
                t -> profile.value(Math.abs(t)),
                t -> t == 0 ? 0 : Math.signum(t) * profile.slope(Math.abs(t)));
    }

    /** Reduces a|x|²/2. */
    public static Reduction isotropic(int dimension, double precision) {
        return new Reduction(new Geometry(dimension), t -> precision * t * t / 2, t -> precision * t);
    }

    /** Reduces any potential in one dimension. */
    static Reduction line(Potential potential, double minimiser) {
        return new Reduction(new Geometry(1), t -> potential.value(new double[] {minimiser + t}), t -> {
            double[] gradient = new double[1];
            potential.gradient(new double[] {minimiser + t}, gradient);
            return gradient[0];
        });
    }

    Geometry geometry() {
        return geometry;
    }

    Support support() {
        return support;
    }

    double value(double coordinate) {
        return defined("value", coordinate, value.applyAsDouble(coordinate));
    }

    double slope(double coordinate) {
        return defined("derivative", coordinate, slope.applyAsDouble(coordinate));
    }

    /** Returns the target's variance of the coordinate, which is also about the time that the diffusion takes to relax. */
    public double variance() {
        Density density = target(0).density();
        double mean = density.expectation(t -> t);
        return density.expectation(t -> (t - mean) * (t - mean));
    }

    double logTarget(double coordinate, int level) {
        return logWeight(coordinate) - target(level).logNormaliser();
    }

    Target target(int level) {
        return targets.computeIfAbsent(level, this::integrate);
    }

    private Target integrate(int level) {
        Lattice lattice = new Lattice((support.high() - support.low()) / (PANELS * Math.pow(1.5, level)));
        long first = lattice.panelOf(support.low());
        double[] masses = new double[(int) (lattice.panelOf(support.high()) - first + 1) * NODES];
        Arrays.setAll(masses, i -> lattice.weight(i) * Math.exp(logWeight(lattice.node(first, i)) - support.peak()));
        return new Target(
                new Density(lattice, first, masses),
                support.peak() + Math.log(Arrays.stream(masses).sum()));
    }

    private double logWeight(double coordinate) {
        return geometry.logVolume(coordinate) - value(coordinate);
    }

    /** Scans outward over every scale until V has risen for good, then twice more finely over what that leaves. */
    private Support findSupport() {
        double high = reach(1);
        double low = geometry.isRadial() ? 0 : reach(-1);
        Support found = new Support(low, high, 0);
        for (int zoom = 0; zoom < 3; zoom++) {
            found = narrowed(found);
        }
        return found;
    }

    private double reach(int side) {
        double peak = Double.NEGATIVE_INFINITY;
        for (double t = side * 0x1p-60; Math.abs(t) < 0x1p200; t *= 1.5) {
            // The mass per factor of distance, so that a tail like 1/t is seen not to end.
            double here = logWeight(t) + Math.log(Math.abs(t));
            peak = Math.max(peak, here);
            if (here < peak - DEPTH) {
                return t;
            }
        }
        throw new NoExactLawException("exp(-V) has no finite integral, since V rises too slowly in the tails");
    }

    private Support narrowed(Support wide) {
        int points = 100;
        double step = (wide.high() - wide.low()) / points;
        double[] logs = IntStream.rangeClosed(0, points)
                .mapToDouble(i -> logWeight(wide.low() + i * step))
                .toArray();
        double peak = Arrays.stream(logs).max().orElseThrow();
        int[] inside = IntStream.rangeClosed(0, points)
                .filter(i -> logs[i] >= peak - DEPTH)
                .toArray();
        return new Support(
                wide.low() + Math.max(0, inside[0] - 1) * step,
                wide.low() + Math.min(points, inside[inside.length - 1] + 1) * step,
                peak);
    }

    private static double defined(String what, double coordinate, double result) {
        if (Double.isNaN(result)) {
            throw new NumericalException(
                    "the potential's " + what + " is NaN at " + Numbers.exact(coordinate) + " from its minimiser");
        }
        return result;
    }
}
