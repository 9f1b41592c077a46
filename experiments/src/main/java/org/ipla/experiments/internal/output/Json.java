package org.ipla.experiments.internal.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The JSON objects that commands print and store. */
public final class Json {
    private static final int FORMAT_VERSION = 1;

    private Json() {}

    /** Starts the result of a command. */
    public static ObjectNode result(String command) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("format_version", FORMAT_VERSION)
                .put("command", command);
    }

    /** Returns a figure as JSON takes it: null if there is none. */
    public static @Nullable Double orNull(OptionalDouble figure) {
        return orNull(figure.orElse(Double.NaN));
    }

    /** Returns null for an infinity or a NaN, which JSON does not have. */
    public static @Nullable Double orNull(double figure) {
        return Double.isFinite(figure) ? Double.valueOf(figure) : null;
    }

    /** Returns the result in a file; a missing node if it is not a JSON file that can be read. */
    public static JsonNode stored(Path file) {
        try {
            return file.toString().endsWith(".json")
                    ? new JsonMapper().readTree(file.toFile())
                    : MissingNode.getInstance();
        } catch (IOException notOurs) {
            return MissingNode.getInstance();
        }
    }

    /** Returns the value as ASCII text, which reads the same in every encoding. */
    public static String text(JsonNode value) throws IOException {
        // A mapper would take a fifth of a short command's time to start.
        JsonFactory factory =
                JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();
        StringWriter text = new StringWriter();
        try (JsonParser tree = value.traverse();
                JsonGenerator out = factory.createGenerator(text).useDefaultPrettyPrinter()) {
            tree.nextToken();
            out.copyCurrentStructure(tree);
        }
        return text + "\n";
    }
}
