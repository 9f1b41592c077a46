package org.ipla.experiments.internal.potential;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.ipla.experiments.internal.input.DataFile;
import org.ipla.experiments.internal.input.Limits;
import org.ipla.experiments.internal.input.TextFile;
import org.ipla.prox.Model;
import org.ipla.prox.internal.graph.Graph;
import org.ipla.prox.internal.graph.ModelParser;
import org.ipla.prox.internal.graph.ModelPotential;
import org.jspecify.annotations.Nullable;

/**
 * A model file, compiled with its data.
 *
 * @param data the value of {@code --data}
 * @param coordinates what x holds of each parameter, such as "beta" or "log(sigma)"
 * @param isTransformed whether a parameter is bounded, so that x is not on the parameters' own scale
 */
public record ModelFile(Model model, @Nullable Path data, List<String> coordinates, boolean isTransformed) {
    static boolean isNamedBy(String text) {
        return text.toLowerCase(Locale.ROOT).endsWith(".model");
    }

    static ModelFile read(Path path, @Nullable Path data) throws IOException {
        String text = TextFile.read(path, Limits.MODEL_BYTES);
        List<String> wanted = in(path, () -> ModelParser.dataNames(text));
        if (wanted.isEmpty() != (data == null)) {
            throw new IllegalArgumentException(
                    data == null
                            ? path + " needs --data, a JSON file or a table that gives " + String.join(", ", wanted)
                            : path + " has no 'data' line, so it takes no --data");
        }
        Map<String, Object> values = data == null ? Map.of() : DataFile.read(data, wanted);
        Model model = in(path, () -> Model.parse(text, values));
        List<Graph.Variable> parameters =
                ((ModelPotential) model.potential()).graph().parameters();
        return new ModelFile(
                model,
                data,
                parameters.stream().map(Graph.Variable::coordinates).toList(),
                parameters.stream().anyMatch(each -> !each.coordinates().equals(each.name())));
    }

    /** Puts the file's name before the line and column of an error. */
    private static <T> T in(Path path, Supplier<T> work) {
        try {
            return work.get();
        } catch (IllegalArgumentException refusal) {
            throw new IllegalArgumentException(path + ", " + refusal.getMessage(), refusal);
        }
    }
}
