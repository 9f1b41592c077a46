package org.ipla.sampler.internal.imaging;

import static java.util.Objects.requireNonNullElse;

import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.Scheme;
import org.jspecify.annotations.Nullable;

/** The chain for a run with no given τ: derived from the posterior's scales, and refined until a pilot confirms it. */
public record PilotTuning(PictureSchedule schedule, String reason, SpreadBias bias) {
    // The pilot errs on the large side, and this is below the 5% of noise in a pixel's sd. A halving doubles the run.
    public static final double MAX_BIAS = 0.03;
    public static final int MAX_HALVINGS = 3;

    private static final long MIN_BURN_IN = 100;
    private static final long MAX_BURN_IN = 2000;
    private static final double BURN_IN_CORRELATION_TIMES = 10;

    /** Keeps whatever is not null. What it chooses has two digits, so that it can be typed again. */
    public static PilotTuning of(
            PictureModel.Channel channel,
            double largestLevel,
            long seed,
            @Nullable Double givenDelta,
            @Nullable Long givenBurnIn) {
        StepRule rule = new StepRule(channel.model());
        StepRule.Step first = rule.step(largestLevel);
        double tau = Numbers.toDigits(first.tau(), 2);
        double delta = requireNonNullElse(givenDelta, Numbers.toDigits(rule.delta(tau), 2));
        SpreadBias bias = SpreadBias.measure(channel, tau, delta, seed);
        String reason = first.reason();
        for (int halvings = 1; bias.isAbove(MAX_BIAS) && halvings <= MAX_HALVINGS; halvings++) {
            tau /= 2;
            delta = requireNonNullElse(givenDelta, delta / 4);
            bias = SpreadBias.measure(channel, tau, delta, seed);
            reason = "1/" + (1 << halvings) + " of the first choice, at which the bias was above " + percent(MAX_BIAS);
        }
        long settling = (long) (BURN_IN_CORRELATION_TIMES * rule.correlationTime / tau);
        long burnIn = requireNonNullElse(givenBurnIn, Math.max(MIN_BURN_IN, Math.min(MAX_BURN_IN, settling)));
        return new PilotTuning(new PictureSchedule(Scheme.TRAPEZOID, tau, delta, burnIn, null), reason, bias);
    }

    public static String percent(double share) {
        return Numbers.rounded(100 * share, 2) + "%";
    }
}
