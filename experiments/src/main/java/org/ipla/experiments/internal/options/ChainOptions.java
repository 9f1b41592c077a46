package org.ipla.experiments.internal.options;

import java.io.IOException;
import org.ipla.experiments.internal.input.NumberInput;
import org.ipla.sampler.ProxError;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a chain starts and where its prox errors come from. */
public final class ChainOptions {
    @Option(
            names = "--start",
            paramLabel = "X",
            description =
                    "One number for every coordinate, a list such as 1,2,3, or a file (default: the minimiser). A model's bounded parameter is given by its log or logit.")
    private @Nullable String start;

    @Option(
            names = "--error",
            paramLabel = "SOURCE",
            description =
                    "A modelled prox error: none, constant, outward or random (default: none; in sample it is solver, what the solver leaves when stopped at delta).")
    private @Nullable ProxError error;

    @Nullable
    public NumberInput start() throws IOException {
        return start == null ? null : NumberInput.of("--start", start);
    }

    public boolean setsError() {
        return error != null;
    }

    public ProxError errorOr(ProxError fallback) {
        return error == null ? fallback : error;
    }
}
