package org.ipla.experiments.internal.deconvolve;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalLong;
import org.ipla.experiments.internal.picture.Scale;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.Scheme;

/**
 * The chain that every channel runs.
 *
 * @param steps the steps after the burn-in; empty to run until the maps are accurate
 */
record Plan(Scheme scheme, double tau, double delta, long burnIn, OptionalLong steps) {
    private static final double PAPER_DELTA = 0.1;
    private static final long PAPER_STEPS = 500;

    /** Returns the paper's IPLA at the user's τ. */
    static Plan ofPaper(Settings settings, Scale scale) {
        return new Plan(
                Scheme.IPLA,
                settings.tau().orElseThrow(),
                settings.delta().orElse(rounded(PAPER_DELTA * scale.greyLevel())),
                settings.burnIn().orElse(0),
                OptionalLong.of(settings.steps().orElse(PAPER_STEPS)));
    }

    /** Keeps two digits of a value that was chosen for the user, so that it can be typed again. */
    static double rounded(double value) {
        return new BigDecimal(value).round(new MathContext(2)).doubleValue();
    }

    /** Returns the first steps of the burn-in, in which a {@link TunedChain} runs IPLA. */
    long dampingSteps() {
        return scheme == Scheme.IPLA ? 0 : burnIn / 4;
    }

    Plan withSteps(long count) {
        return new Plan(scheme, tau, delta, burnIn, OptionalLong.of(count));
    }

    String describe() {
        return scheme.name() + ", τ = " + Numbers.exact(tau) + ", δ = " + Numbers.exact(delta) + "; "
                + steps.orElseThrow() + " steps after a burn-in of " + burnIn;
    }
}
