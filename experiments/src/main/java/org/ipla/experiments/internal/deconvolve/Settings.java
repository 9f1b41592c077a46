package org.ipla.experiments.internal.deconvolve;

import java.util.OptionalDouble;
import org.ipla.prox.composite.Penalty;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Require;

/**
 * The model and the chain.
 *
 * @param simulate whether the picture is the truth, to be blurred and made noisy, or the observation
 * @param flatStart the grey level of a flat start; empty to start at the MAP
 */
public record Settings(
        boolean simulate,
        PointSpread blur,
        double sigma,
        double beta,
        double tau,
        double delta,
        OptionalDouble flatStart,
        long burnIn,
        long steps,
        long seed) {
    // Results are kept as floats, which resolve 3e-5 of a grey level at white and must not overflow.
    private static final double MIN_SIGMA = 1e-3;
    private static final double MAX_VALUE = 1e6;

    public Settings {
        atMost("--sigma", Require.atLeast("--sigma", MIN_SIGMA, sigma));
        atMost("--beta", Require.atLeast("--beta", 0, beta));
        Penalty.totalVariation(beta, 1, 1);
        atMost("--tau", Require.atLeast("--tau", 1e-12, tau));
        Require.positive("--delta", delta);
        atMost("the size of --start", Math.abs(flatStart.orElse(0)));
        Require.count("--burn-in", 0, burnIn);
        Require.count("--steps", 2, steps);
    }

    String describe() {
        return "blur " + blur.name() + ", σ = " + Numbers.exact(sigma) + ", β = " + Numbers.exact(beta) + ", τ = "
                + Numbers.exact(tau) + ", δ = " + Numbers.exact(delta) + "; " + steps + " steps after a burn-in of "
                + burnIn + ", from "
                + (flatStart.isPresent() ? "the flat level " + Numbers.exact(flatStart.getAsDouble()) : "the MAP")
                + "; seed " + seed;
    }

    private static void atMost(String name, double value) {
        if (value > MAX_VALUE) {
            throw new IllegalArgumentException(name + " must be at most 1e6, not " + Numbers.exact(value));
        }
    }
}
