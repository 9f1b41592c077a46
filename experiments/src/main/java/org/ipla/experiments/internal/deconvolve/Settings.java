package org.ipla.experiments.internal.deconvolve;

import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.ipla.prox.composite.Penalty;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Require;

/**
 * The model, and what the user fixed of the chain. Without τ the rest is tuned; with it, the rest is the paper's.
 *
 * @param simulate whether the picture is the truth, to be blurred and made noisy, or the observation
 * @param flatStart the grey level of a flat start; empty to start at the MAP
 */
public record Settings(
        boolean simulate,
        PointSpread blur,
        double sigma,
        double beta,
        OptionalDouble tau,
        OptionalDouble delta,
        OptionalDouble flatStart,
        OptionalLong burnIn,
        OptionalLong steps,
        long seed) {
    // Results are kept as floats, which resolve 3e-5 of a grey level at white and must not overflow.
    private static final double MIN_SIGMA = 1e-3;
    private static final double MAX_VALUE = 1e6;

    public Settings {
        atMost("--sigma", Require.atLeast("--sigma", MIN_SIGMA, sigma));
        atMost("--beta", Require.atLeast("--beta", 0, beta));
        Penalty.totalVariation(beta, 1, 1);
        tau.ifPresent(value -> atMost("--tau", Require.atLeast("--tau", 1e-12, value)));
        delta.ifPresent(value -> Require.positive("--delta", value));
        atMost("the size of --start", Math.abs(flatStart.orElse(0)));
        burnIn.ifPresent(value -> Require.count("--burn-in", 0, value));
        steps.ifPresent(value -> Require.count("--steps", 2, value));
        if (burnIn.orElse(0) > Long.MAX_VALUE / 2 || steps.orElse(0) > Long.MAX_VALUE / 2) {
            throw new IllegalArgumentException("--burn-in or --steps is too large to count");
        }
    }

    boolean isTuned() {
        return tau.isEmpty();
    }

    String describe() {
        return "blur " + blur.name() + ", σ = " + Numbers.exact(sigma) + ", β = " + Numbers.exact(beta) + "; from "
                + (flatStart.isPresent() ? "the flat level " + Numbers.exact(flatStart.getAsDouble()) : "the MAP")
                + "; seed " + seed;
    }

    private static void atMost(String name, double value) {
        if (value > MAX_VALUE) {
            throw new IllegalArgumentException(name + " must be at most 1e6, not " + Numbers.exact(value));
        }
    }
}
