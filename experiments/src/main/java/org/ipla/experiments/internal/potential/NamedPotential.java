package org.ipla.experiments.internal.potential;

import java.nio.file.Path;
import java.util.function.Supplier;
import org.ipla.prox.Potential;

/**
 * A potential as the user chose it.
 *
 * @param name what to call it in output
 * @param dimension d
 * @param instances gives each caller an instance that no other thread changes
 */
public record NamedPotential(String name, int dimension, Supplier<Potential> instances) {
    /** Returns the name without a file's folder, so that the ids and results of checks do not depend on where it lies. */
    public String shortName() {
        return PotentialCatalogue.isJavaFile(name)
                ? String.valueOf(Path.of(name).getFileName())
                : name;
    }
}
