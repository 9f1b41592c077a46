package org.ipla.experiments.internal.input;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.ipla.prox.internal.graph.Shape;

/** Streams Stan's JSON: one object, whose values are numbers, arrays of numbers, or arrays of a matrix's rows. */
final class JsonData {
    // Python writes NaN without quotes, which does no harm where the model does not look.
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .build();

    // What Jackson says of its own settings and sources.
    private static final Pattern JARGON =
            Pattern.compile("(?s) \\((?:start marker|for \\w+ starting|not recognized as one).*|: enable `.*");

    private final TextFile file;
    private final DataFile store;
    private final JsonParser json;

    JsonData(TextFile file, DataFile store) throws IOException {
        this.store = store;
        this.file = file;
        json = FACTORY.createParser(new StanInfinities(file.reader));
    }

    Map<String, Object> read(List<String> wanted) throws IOException {
        Map<String, Object> data = new HashMap<>();
        try (json) {
            if (json.nextToken() != JsonToken.START_OBJECT) {
                throw refusal("expected one object that names the data, such as {\"y\": [1, 2]}");
            }
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                if (!wanted.contains(name)) {
                    json.nextToken();
                    json.skipChildren();
                    if (data.size() < Limits.OTHER_NAMES) {
                        data.put(name, "");
                    }
                } else if (data.containsKey(name)) {
                    throw refusal(NumberText.quote(name) + " is given twice");
                } else {
                    json.nextToken();
                    Shape shape = value(NumberText.quote(name), 0);
                    data.put(name, DataFile.array(shape, store.take(), 0));
                }
            }
            if (json.nextToken() != null) {
                throw refusal("expected the end of the file, after the object");
            }
        } catch (StreamConstraintsException excess) {
            throw refusal(
                    json.currentLocation(), "arrays or objects are nested too deeply here, or a value is too long");
        } catch (JsonProcessingException broken) {
            String cause =
                    JARGON.matcher(String.valueOf(broken.getOriginalMessage())).replaceAll("");
            throw refusal(
                    broken.getLocation() == null ? json.currentLocation() : broken.getLocation(),
                    "broken JSON: " + cause);
        }
        return data;
    }

    /** Reads the value that starts at the present token, within so many arrays, and returns its shape. */
    private Shape value(String name, int depth) throws IOException {
        if (json.currentToken() != JsonToken.START_ARRAY || depth == 2) {
            add(name, depth > 0);
            return Shape.SCALAR;
        }
        Shape first = Shape.SCALAR;
        int length = 0;
        while (json.nextToken() != JsonToken.END_ARRAY) {
            boolean isRow = depth == 0 && json.isExpectedStartArrayToken();
            Shape shape = value(isRow ? "row " + (length + 1) + " of " + name : name, depth + 1);
            first = length++ == 0 ? shape : first;
            if (!shape.equals(first)) {
                throw refusal("row " + length + " of " + name + size(shape) + ", but row 1" + size(first));
            }
        }
        return first.isScalar() ? Shape.vector(length) : Shape.matrix(length, first.rows());
    }

    private static String size(Shape row) {
        return row.isScalar() ? " is not an array" : " has length " + row.rows();
    }

    private void add(String name, boolean inArray) throws IOException {
        JsonToken token = json.currentToken();
        double value = token.isNumeric()
                ? json.getDoubleValue()
                : !token.isBoolean() ? Double.NaN : json.getBooleanValue() ? 1 : 0;
        if (!Double.isFinite(value)) {
            String found = switch (token) {
                case START_ARRAY -> "an array (data are scalars, vectors or matrices)";
                case START_OBJECT -> "an object";
                case VALUE_STRING -> NumberText.quote(json.getText()) + " in quotes, which make it text";
                default -> NumberText.quote(json.getText());
            };
            throw refusal(name + (inArray ? " holds " : " is ") + found + ", where the model needs a finite number"
                    + (token == JsonToken.VALUE_NULL || token.isNumeric()
                            ? "; fill in or remove a missing value"
                            : ""));
        }
        store.add(value, json.currentTokenLocation().getLineNr());
    }

    private IllegalArgumentException refusal(String cause) {
        return refusal(json.currentTokenLocation(), cause);
    }

    private IllegalArgumentException refusal(JsonLocation at, String cause) {
        return file.refusal(Math.max(1, at.getLineNr()), Math.max(1, at.getColumnNr()), cause);
    }
}
