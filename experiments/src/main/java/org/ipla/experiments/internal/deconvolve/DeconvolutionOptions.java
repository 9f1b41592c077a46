package org.ipla.experiments.internal.deconvolve;

import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.ipla.experiments.internal.picture.Scale;
import org.ipla.prox.composite.Penalty;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Require;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.imaging.PictureSchedule;

/**
 * The model, and what the user fixed of the chain. Without τ the rest is tuned; with it, the rest is the paper's.
 *
 * @param simulate whether the picture is the truth, to be blurred and made noisy, or the observation
 * @param flatStart the grey level of a flat start; empty to start at the MAP
 */
public record DeconvolutionOptions(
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
    // Results are kept as floats, which resolve 3e-5 at a level of 255 and must not overflow.
    private static final double MIN_SIGMA = 1e-3;
    private static final double MIN_TAU = 1e-12;
    private static final double MAX_VALUE = 1e6;
    private static final double PAPER_DELTA = 0.1;
    private static final long PAPER_STEPS = 500;

    public DeconvolutionOptions {
        Require.positive("--sigma", sigma);
        Penalty.totalVariation(Require.atLeast("--beta", 0, beta), 1, 1);
        tau.ifPresent(value -> Require.positive("--tau", value));
        delta.ifPresent(value -> Require.positive("--delta", value));
        burnIn.ifPresent(value -> Require.count("--burn-in", 0, value));
        steps.ifPresent(value -> Require.count("--steps", 2, value));
        if (burnIn.orElse(0) > Long.MAX_VALUE / 2 || steps.orElse(0) > Long.MAX_VALUE / 2) {
            throw new IllegalArgumentException("--burn-in or --steps is too large to count");
        }
    }

    /** Refuses values that are out of all proportion to the picture's levels. */
    void requireWithin(Scale scale) {
        double unit = scale.magnitude() / Scale.STANDARD.magnitude();
        String context = scale.equals(Scale.STANDARD)
                ? ""
                : "; the limits follow the largest level, " + Numbers.rounded(scale.magnitude(), 3)
                        + ", so subtract any large offset";
        within("--sigma", sigma, MIN_SIGMA * unit, MAX_VALUE * unit, context);
        within("--beta", beta, 0, MAX_VALUE / unit, context);
        tau.ifPresent(value -> within("--tau", value, MIN_TAU * unit * unit, MAX_VALUE * unit * unit, context));
        within("--start", flatStart.orElse(0), -MAX_VALUE * unit, MAX_VALUE * unit, context);
    }

    /** Returns the paper's IPLA at the user's τ. */
    PictureSchedule paperSchedule(Scale scale) {
        return new PictureSchedule(
                Scheme.IPLA,
                tau.orElseThrow(),
                delta.orElse(PictureSchedule.rounded(PAPER_DELTA * scale.greyLevel())),
                burnIn.orElse(0),
                OptionalLong.of(steps.orElse(PAPER_STEPS)));
    }

    boolean isTuned() {
        return tau.isEmpty();
    }

    String describe() {
        return "blur " + blur.name() + ", σ = " + Numbers.exact(sigma) + ", β = " + Numbers.exact(beta) + "; from "
                + (flatStart.isPresent() ? "the flat level " + Numbers.exact(flatStart.getAsDouble()) : "the MAP")
                + "; seed " + seed;
    }

    private static void within(String name, double value, double least, double most, String context) {
        if (!(value >= least && value <= most)) {
            throw new IllegalArgumentException(name + " must be between " + Numbers.rounded(least, 3) + " and "
                    + Numbers.rounded(most, 3) + ", not " + Numbers.exact(value) + context);
        }
    }
}
