package org.ipla.experiments;

import java.io.IOException;
import org.ipla.experiments.internal.input.NumberInput;
import org.ipla.sampler.ProxError;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a chain starts and where its prox errors come from. */
final class ChainOptions {
    @Option(
            names = "--start",
            paramLabel = "X",
            description = "One number for every coordinate, a list such as 1,2,3, or a file (default: the minimiser).")
    private @Nullable String start;

    @Option(
            names = "--error",
            paramLabel = "SOURCE",
            description =
                    "The prox error: solver (what it leaves when stopped at delta), or a model: none, constant, outward, random.")
    private @Nullable ProxError error;

    @Nullable
    NumberInput start() throws IOException {
        return start == null ? null : NumberInput.of("--start", start);
    }

    boolean setsError() {
        return error != null;
    }

    ProxError errorOr(ProxError fallback) {
        return error == null ? fallback : error;
    }
}
