package org.ipla.experiments.internal.sample;

import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.ipla.experiments.internal.input.NumberInput;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;
import org.jspecify.annotations.Nullable;

/** The comments of a chain's file: what decides its draws, and nothing that differs between the jobs of one run. */
final class ChainComments {
    private static final int MAX_STATED_COORDINATES = 10_000;

    private ChainComments() {}

    static Map<String, String> of(ObjectNode settings, @Nullable NumberInput start, String fingerprint) {
        Map<String, String> comments = new LinkedHashMap<>();
        for (String key : List.of(
                "seed",
                "potential",
                "data",
                "dimension",
                "sampler",
                "tau",
                "smoothing",
                "delta",
                "error",
                "burn_in",
                "steps")) {
            JsonNode value = settings.path(key);
            if (settings.hasNonNull(key)) {
                comments.put(key, value.isDouble() ? Numbers.exact(value.asDouble()) : value.asText());
            }
        }
        if (settings.has("constants")) {
            comments.put("constants", settings.path("constants").toString());
        }
        if (settings.has("tuning")) {
            comments.put(
                    "accuracy", Numbers.exact(settings.at("/tuning/accuracy").asDouble()));
        }
        comments.put("start", start == null ? "minimiser" : stated(start.vector()));
        comments.put("fingerprint", fingerprint);
        return comments;
    }

    /** Returns V at a fixed point, which tells two targets apart when a file has been edited and has kept its name. */
    static String fingerprint(Potential potential) {
        double[] point = Vectors.of(potential.dimension(), i -> 0.5 + StrictMath.sin(i + 1) / 4);
        try {
            // Rounded, since the last digits may depend on the machine.
            return String.format(Locale.ROOT, "%.9e", potential.value(point));
        } catch (IllegalArgumentException | NumericalException outsideTheDomain) {
            return "NaN";
        }
    }

    private static String stated(double[] point) {
        return Arrays.stream(point)
                .limit(MAX_STATED_COORDINATES)
                .mapToObj(value -> NumberOutput.toString(value, true))
                .collect(Collectors.joining(" ", "", point.length > MAX_STATED_COORDINATES ? " ..." : ""));
    }
}
