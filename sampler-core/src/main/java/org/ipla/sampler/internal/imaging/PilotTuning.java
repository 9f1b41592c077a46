package org.ipla.sampler.internal.imaging;

import static java.util.Objects.requireNonNullElse;

import java.util.OptionalLong;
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

    /** Measures the bias at a τ and a δ. */
    @FunctionalInterface
    public interface Pilot {
        SpreadBias measure(double tau, double delta);
    }

    /** Keeps whatever is not null. */
    public static PilotTuning of(
            StepRule rule,
            Pilot pilot,
            @Nullable Double givenDelta,
            @Nullable Long givenBurnIn,
            @Nullable Long givenSteps) {
        StepRule.Step first = rule.step();
        double tau = PictureSchedule.rounded(first.tau());
        double delta = requireNonNullElse(givenDelta, PictureSchedule.rounded(rule.delta(tau)));
        SpreadBias bias = pilot.measure(tau, delta);
        int halvings = 0;
        for (; bias.least() > MAX_BIAS && halvings < MAX_HALVINGS; halvings++) {
            tau /= 2;
            delta = requireNonNullElse(givenDelta, delta / 4);
            bias = pilot.measure(tau, delta);
        }
        double settling = BURN_IN_CORRELATION_TIMES * rule.correlationTime(tau);
        long burnIn = requireNonNullElse(givenBurnIn, Math.max(MIN_BURN_IN, Math.min(MAX_BURN_IN, (long) settling)));
        String reason = halvings == 0
                ? first.reason()
                : "1/" + (1 << halvings) + " of the first choice, at which the bias was above " + percent(MAX_BIAS);
        OptionalLong steps = givenSteps == null ? OptionalLong.empty() : OptionalLong.of(givenSteps);
        return new PilotTuning(new PictureSchedule(Scheme.TRAPEZOID, tau, delta, burnIn, steps), reason, bias);
    }

    public boolean isBiased() {
        return bias.least() > MAX_BIAS;
    }

    public static String percent(double share) {
        return Numbers.rounded(100 * share, 2) + "%";
    }
}
