package org.ipla.experiments.internal.options;

import java.io.IOException;
import org.ipla.experiments.internal.input.NumberInput;
import org.ipla.experiments.internal.potential.Dimension;
import org.ipla.experiments.internal.potential.NamedPotential;
import org.ipla.experiments.internal.potential.PotentialCatalogue;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --potential} and {@code --dim}. */
public final class PotentialOptions {
    @Option(
            names = "--potential",
            paramLabel = "V",
            completionCandidates = PotentialCatalogue.Examples.class,
            description = "For example: ${COMPLETION-CANDIDATES}. Most parameters have defaults.")
    private @Nullable String text;

    @Option(names = "--dim", paramLabel = "D", description = "The dimension, where nothing else sets it.")
    private @Nullable Integer dim;

    public boolean isGiven() {
        return text != null || dim != null;
    }

    /** Returns the potential, in the dimension that it, --dim and the point agree on, or else in one. */
    public NamedPotential resolve(@Nullable NumberInput point) throws IOException {
        return resolve(point, 1);
    }

    public NamedPotential resolve(@Nullable NumberInput point, int defaultDimension) throws IOException {
        if (text == null) {
            throw new IllegalArgumentException("--potential is missing; try --potential quartic");
        }
        Dimension dimension = new Dimension(defaultDimension);
        if (dim != null) {
            dimension.require(dim, "--dim is " + dim);
        }
        if (point != null) {
            dimension.requireLengthOf(point);
        }
        return PotentialCatalogue.resolve(text, dimension);
    }
}
