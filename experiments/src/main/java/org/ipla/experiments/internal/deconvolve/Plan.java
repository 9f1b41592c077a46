package org.ipla.experiments.internal.deconvolve;

import java.util.OptionalLong;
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
    static Plan ofPaper(Settings settings) {
        return new Plan(
                Scheme.IPLA,
                settings.tau().orElseThrow(),
                settings.delta().orElse(PAPER_DELTA),
                settings.burnIn().orElse(0),
                OptionalLong.of(settings.steps().orElse(PAPER_STEPS)));
    }

    Plan withSteps(long count) {
        return new Plan(scheme, tau, delta, burnIn, OptionalLong.of(count));
    }

    String describe() {
        return scheme.name() + ", τ = " + Numbers.exact(tau) + ", δ = " + Numbers.exact(delta) + "; "
                + steps.orElseThrow() + " steps after a burn-in of " + burnIn;
    }
}
