package org.ipla.experiments.internal.options;

import org.ipla.sampler.Ipla;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The step size τ and the accuracy δ of the prox. */
public final class StepOptions {
    @Option(
            names = "--tau",
            paramLabel = "T",
            description = "The step size, above 0. Required, except by sample, which can tune it.")
    private @Nullable Double tau;

    @Option(
            names = "--delta",
            paramLabel = "E",
            description =
                    "The largest error of a prox (default: tau^2, which sample adapts to the target's width and to rounding).")
    private @Nullable Double delta;

    @Option(names = "--kappa", paramLabel = "K", description = "Sets delta = kappa tau^(1 + alpha) (default: 1).")
    private @Nullable Double kappa;

    @Option(names = "--alpha", paramLabel = "A", description = "See --kappa (default: 1).")
    private @Nullable Double alpha;

    public boolean setsTau() {
        return tau != null;
    }

    public boolean setsDelta() {
        return delta != null || kappa != null || alpha != null;
    }

    /** Returns IPLA with these settings, which also serves to read τ and δ once they are checked. */
    public Ipla ipla() {
        if (tau == null) {
            throw new IllegalArgumentException("missing required option --tau, the step size");
        }
        if (delta == null) {
            return Ipla.scaled(tau, kappa == null ? 1 : kappa, alpha == null ? 1 : alpha);
        }
        if (kappa != null || alpha != null) {
            throw new IllegalArgumentException("give either --delta, or --kappa and --alpha, not both");
        }
        return Ipla.of(tau, delta);
    }
}
