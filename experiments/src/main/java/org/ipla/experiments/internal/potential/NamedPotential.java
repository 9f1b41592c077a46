package org.ipla.experiments.internal.potential;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ipla.checks.KnownPotential;
import org.ipla.prox.Potential;
import org.jspecify.annotations.Nullable;

/**
 * A potential as the user chose it.
 *
 * @param name what to call it in output
 * @param dimension d
 * @param instances gives each caller an instance that no other thread changes
 * @param file the model, if it is one
 */
public record NamedPotential(
        String name,
        int dimension,
        Supplier<Potential> instances,
        @Nullable ModelFile file) {
    /** Returns the name without a file's folder, so that the ids and results of checks do not depend on where it lies. */
    public String shortName() {
        return file != null || PotentialCatalogue.isJavaFile(name)
                ? String.valueOf(Path.of(name).getFileName())
                : name;
    }

    /** Returns an instance with the constants that claims are stated in. */
    public KnownPotential known() {
        return KnownPotential.of(name, instances.get());
    }

    /** Returns the names of what a run saves: a model's parameters and reports, or else the coordinates. */
    public Stream<String> variableNames() {
        return file != null
                ? file.model().names().stream()
                : IntStream.rangeClosed(1, dimension).mapToObj(i -> "x." + i);
    }

    /** Returns their values at x, which may be x itself. Any thread may call it. */
    public double[] variables(double[] x) {
        return file != null ? file.model().variables(x) : x;
    }

    /** Returns the words that a command needs besides {@code --potential} and {@code --dim} to get the same potential. */
    public List<String> dataOption() {
        Path data = file == null ? null : file.data();
        return data == null ? List.of() : List.of("--data", data.toString());
    }

    /** Adds the potential and its dimension to a result, and a model's data and coordinates. */
    public ObjectNode addTo(ObjectNode result) {
        result.put("potential", name).put("dimension", dimension);
        if (file != null) {
            result.put("data", file.data() == null ? null : file.data().toString());
            file.coordinates().forEach(result.putArray("coordinates")::add);
        }
        return result;
    }

    /** Returns a sentence that gives the coordinates of {@code what}, if they are not the parameters themselves. */
    public Optional<String> coordinatesOf(String what) {
        return Optional.ofNullable(file)
                .filter(ModelFile::isTransformed)
                .map(model -> what + " in the coordinates x = (" + String.join(", ", model.coordinates()) + ").");
    }
}
