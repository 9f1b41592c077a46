package org.ipla.experiments.internal.options;

import org.ipla.sampler.Ipla;
import org.ipla.sampler.Scheme;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The parameter of MYULA's Moreau envelope. */
public final class SmoothingOption {
    @Option(
            names = "--smoothing",
            paramLabel = "S",
            description = "For myula with --tau, the parameter of the Moreau envelope (default: 2 tau).")
    private @Nullable Double smoothing;

    /** Refuses the option where it would do nothing. */
    public void requireUse(@Nullable Scheme scheme, StepOptions step) {
        if (smoothing != null && (scheme != Scheme.MYULA || !step.setsTau())) {
            throw new IllegalArgumentException("--smoothing goes with --sampler myula and --tau");
        }
    }

    public boolean isGiven() {
        return smoothing != null;
    }

    public Ipla addTo(Ipla settings) {
        return smoothing == null ? settings : settings.withSmoothing(smoothing);
    }
}
