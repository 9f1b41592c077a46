package org.ipla.experiments.internal.sampler;

import org.ipla.sampler.Scheme;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code --sampler} and {@code --set}, for a command that needs an exact law. */
public final class SchemeOptions {
    @Option(
            names = "--sampler",
            paramLabel = "NAME",
            completionCandidates = SamplerNames.WithLaw.class,
            description = "One of ${COMPLETION-CANDIDATES}, or a .scheme file (default: ipla).")
    private Scheme scheme = Scheme.IPLA;

    @Mixin
    private SetOption set = new SetOption();

    public Scheme scheme() {
        return set.applyTo(scheme);
    }
}
