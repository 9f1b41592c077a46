package org.ipla.checks.internal.law;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.ipla.sampler.ProxError;

/**
 * The law of one coordinate for any τ and k. A tiny τ would need too fine a lattice and too many steps; but at a fixed
 * time kτ the figures are smooth in τ, so they are then extrapolated from five larger steps (Richardson's method).
 */
final class GridEvolution implements Evolution {
    // Limits on direct work, in terms of N = variance/τ. A law is about √N panels wide, and settles within 30N steps.
    private static final double MOST_STATIONARY_N = 4e4;
    private static final double MOST_PANEL_STEPS = 2.5e5;
    private static final double STATIONARY_SURROGATE_N = 1000;
    private static final double SURROGATE_N = 32;
    private static final double FEWEST_SURROGATE_STEPS = 128;

    private final Reduction potential;
    private final Dynamics dynamics;
    private final double start;
    private final double minimiser;
    private final double variance;
    private final Map<Double, RefinedEvolution> bySteps = new HashMap<>();
    private final Map<Double, Summary> answers = new HashMap<>();

    GridEvolution(Reduction potential, Dynamics dynamics, double start, double minimiser) {
        this.potential = potential;
        this.dynamics = dynamics;
        this.start = start;
        this.minimiser = minimiser;
        variance = potential.variance();
    }

    @Override
    public Summary at(double k) {
        Summary answer = answers.get(k);
        if (answer == null) {
            answer = Double.isInfinite(k) ? stationary() : transientAt(k);
            answers.put(k, answer);
        }
        return answer;
    }

    @Override
    public double targetMoment(double m) {
        return withStep(dynamics.tau()).targetMoment(m);
    }

    private Summary stationary() {
        double tau = dynamics.tau();
        if (variance / tau <= MOST_STATIONARY_N) {
            return withStep(tau).at(Double.POSITIVE_INFINITY);
        }
        // With no error both distances vanish like τ²; dividing that out keeps their relative accuracy.
        double order = dynamics.error() == ProxError.NONE ? 2 : 0;
        return extrapolate(
                variance / STATIONARY_SURROGATE_N,
                step -> withStep(step).at(Double.POSITIVE_INFINITY).withDistancesTimes(Math.pow(tau / step, order)));
    }

    private Summary transientAt(double k) {
        double relaxation = variance / dynamics.tau();
        if (Math.min(k, 30 * relaxation) * Math.sqrt(Math.min(k, relaxation)) <= MOST_PANEL_STEPS) {
            return withStep(dynamics.tau()).at(k);
        }
        double time = k * dynamics.tau();
        // A power of two, so that nearby times share their surrogates.
        double shortEnough = Math.scalb(1.0, Math.getExponent(time / FEWEST_SURROGATE_STEPS));
        double largest = Math.min(variance / SURROGATE_N, shortEnough);
        if (withStep(largest).hasSettledBy(Math.floor(time / largest))) {
            return at(Double.POSITIVE_INFINITY);
        }
        return extrapolate(largest, step -> betweenSteps(withStep(step), time / step));
    }

    private Summary extrapolate(double step, DoubleFunction<Summary> surrogate) {
        double[] steps = {step / 8, step / 4, step / 2, step, 2 * step};
        List<Summary> summaries = Arrays.stream(steps).mapToObj(surrogate).toList();
        Summary quartic = Summary.interpolate(steps, summaries, dynamics.tau())
                .checkedAgainst(Summary.interpolate(steps, summaries.subList(0, 4), dynamics.tau()));
        return new Summary(quantity -> Math.max(0, quartic.value(quantity)), quartic::error);
    }

    private static Summary betweenSteps(Evolution evolution, double k) {
        double whole = Math.floor(k);
        double[] steps = {whole - 1, whole, whole + 1, whole + 2};
        return Summary.interpolate(
                steps, Arrays.stream(steps).mapToObj(evolution::at).toList(), k);
    }

    private RefinedEvolution withStep(double step) {
        return bySteps.computeIfAbsent(
                step, unused -> new RefinedEvolution(potential, dynamics.withStep(step), start, minimiser));
    }
}
