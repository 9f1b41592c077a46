package org.ipla.experiments.internal.options;

import java.io.IOException;
import java.nio.file.Path;
import org.ipla.experiments.internal.input.NumberInput;
import org.ipla.experiments.internal.potential.Dimension;
import org.ipla.experiments.internal.potential.NamedPotential;
import org.ipla.experiments.internal.potential.PotentialCatalogue;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --potential}, {@code --data} and {@code --dim}. */
public final class PotentialOptions {
    @Option(
            names = "--potential",
            paramLabel = "V",
            description = "For example: " + PotentialCatalogue.EXAMPLES + ". Most parameters have defaults.")
    private @Nullable String text;

    @Option(
            names = "--data",
            paramLabel = "FILE",
            description = "A model's data: Stan's JSON, or a table with a header.")
    private @Nullable Path data;

    @Option(names = "--dim", paramLabel = "D", description = "The dimension, where nothing else sets it.")
    private @Nullable Integer dim;

    // A model has one dimension, so it is read once. Its data may be large, or a pipe.
    private @Nullable NamedPotential model;

    public boolean isGiven() {
        return text != null || data != null || dim != null;
    }

    public boolean namesAPotential() {
        return text != null || data != null;
    }

    /** Returns --dim, for a command that needs no potential. */
    public int dimensionOr(int usual) {
        return dim == null ? usual : dim;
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
        NamedPotential potential = model != null ? model : PotentialCatalogue.resolve(text, data, dimension);
        model = potential.file() == null ? null : potential;
        return potential;
    }
}
