package org.ipla.sampler.internal.imaging;

import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.imaging.ModeVariances;

/** The τ and δ that suit the variances of a posterior's Fourier modes. */
public final class StepRule {
    // At this τβ² the prior moves a pixel in a step by about as much as the noise does, and biases an sd by about 1%.
    private static final double PRIOR_STEP = 0.18;
    // A prox may be off in each pixel by this share of √τ, or of the spread if that is less.
    private static final double ERROR_SHARE = 0.02;
    // A mode with τ above this many times its variance keeps its amplitude for hundreds of steps.
    private static final double FROZEN = 1000;
    private static final double MAX_FROZEN_SHARE = 0.02;
    // The solver's allowance for rounding, in errors of one transform, with room to spare.
    private static final double TRANSFORM_ERRORS = 100;

    private final ModeVariances modes;
    private final double largestLevel;
    private final double variance;

    /** The step at which the tuning starts, and the reason for it. */
    record Step(double tau, String reason) {}

    public StepRule(ModeVariances modes, double largestLevel) {
        this.modes = modes;
        this.largestLevel = largestLevel;
        variance = modes.average(v -> v);
    }

    /** Returns the largest τ that helps the mixing, and that neither the prior, the stiff modes nor rounding forbid. */
    Step step() {
        double priorLimit = PRIOR_STEP / (modes.beta() * modes.beta());
        double tau = 2 * modes.average(v -> v * v) / variance;
        String reason = "twice the variance of the modes that carry the spread";
        if (tau >= priorLimit) {
            tau = priorLimit;
            reason = Numbers.exact(PRIOR_STEP) + "/β², beyond which total variation biases the step";
        } else if (modes.grid().hasMargin()) {
            tau = Math.sqrt(tau * priorLimit);
            reason = "between the scales of the picture and of its unobserved margin";
        }
        for (; frozenShare(tau) > MAX_FROZEN_SHARE; tau /= 2) {
            reason = "the most at which the modes that the data pin down still mix";
        }
        for (; rounding(tau) > pixelError(tau); tau /= 2) {
            reason = "the most at which rounding lets a prox be certified";
        }
        return new Step(tau, reason);
    }

    double delta(double tau) {
        return pixelError(tau) * Math.sqrt(modes.grid().pixels());
    }

    /** Returns the steps in which a pixel gains one independent draw. A mode of variance v takes 2v/τ. */
    double correlationTime(double tau) {
        return 2 * modes.average(v -> v * v) / variance / tau;
    }

    private double pixelError(double tau) {
        return ERROR_SHARE * Math.sqrt(Math.min(tau, variance));
    }

    private double rounding(double tau) {
        double level = largestLevel + Math.sqrt(variance);
        return TRANSFORM_ERRORS * modes.gradientRounding() * level * tau;
    }

    private double frozenShare(double tau) {
        return modes.average(v -> tau > FROZEN * v ? v : 0) / variance;
    }
}
