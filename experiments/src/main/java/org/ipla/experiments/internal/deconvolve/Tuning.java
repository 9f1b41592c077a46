package org.ipla.experiments.internal.deconvolve;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.Scheme;

/** The chain for a run without {@code --tau}: derived from the posterior's scales, and refined until a pilot confirms it. */
record Tuning(Plan plan, String reason, StepBias bias) {
    // The pilot errs on the large side, and this is below the 5% of noise in a pixel's sd. A halving doubles the run.
    private static final double MAX_BIAS = 0.03;
    private static final int MAX_HALVINGS = 3;
    private static final long MIN_BURN_IN = 100;
    private static final long MAX_BURN_IN = 2000;
    private static final double BURN_IN_CORRELATION_TIMES = 10;

    /** Measures the bias at a τ and a δ. */
    @FunctionalInterface
    interface Pilot {
        StepBias measure(double tau, double delta);
    }

    static Tuning of(Settings settings, Scales scales, Pilot pilot) {
        Scales.Step first = scales.step();
        double tau = Plan.rounded(first.tau());
        double delta = settings.delta().orElse(Plan.rounded(scales.delta(tau)));
        StepBias bias = pilot.measure(tau, delta);
        int halvings = 0;
        for (; bias.least() > MAX_BIAS && halvings < MAX_HALVINGS; halvings++) {
            tau /= 2;
            delta = settings.delta().orElse(delta / 4);
            bias = pilot.measure(tau, delta);
        }
        double settling = BURN_IN_CORRELATION_TIMES * scales.correlationTime(tau);
        long burnIn = settings.burnIn().orElse(Math.max(MIN_BURN_IN, Math.min(MAX_BURN_IN, (long) settling)));
        String reason = halvings == 0
                ? first.reason()
                : "1/" + (1 << halvings) + " of the first choice, at which the bias was above " + percent(MAX_BIAS);
        return new Tuning(new Plan(Scheme.TRAPEZOID, tau, delta, burnIn, settings.steps()), reason, bias);
    }

    List<String> describe() {
        return List.of(
                "The trapezoid scheme has no bias on the Gaussian data term at any τ. The paper's theorems do not cover it.",
                "τ is " + reason + ".",
                "A coupled chain at τ/2 and δ/4 puts the bias of the spread at " + describeBias() + ".");
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (bias.least() > MAX_BIAS) {
            warnings.add("The spread has a bias of " + describeBias() + ", and halving τ " + MAX_HALVINGS
                    + " times did not bring it within " + percent(MAX_BIAS) + ". Give a smaller --delta.");
        }
        return warnings;
    }

    void addTo(ObjectNode json) {
        json.put("reason", reason)
                .putObject("bias_sd")
                .put("estimate", bias.estimate())
                .put("mcse", bias.standardError());
    }

    static String percent(double share) {
        return Numbers.rounded(100 * share, 2) + "%";
    }

    private String describeBias() {
        return percent(bias.estimate()) + " ± " + percent(bias.standardError());
    }
}
