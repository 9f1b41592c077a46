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
import org.ipla.prox.internal.graph.DataArray;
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
                    data.put(name, array(NumberText.quote(name)));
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

    private DataArray array(String name) throws IOException {
        Shape shape = Shape.SCALAR;
        if (json.nextToken() != JsonToken.START_ARRAY) {
            add(name, false);
        } else if (json.nextToken() != JsonToken.START_ARRAY) {
            shape = Shape.vector(row(name));
        } else {
            shape = matrix(name);
        }
        return DataFile.array(shape, store.take(), 0);
    }

    private Shape matrix(String name) throws IOException {
        int rows = 0;
        int columns = 0;
        do {
            String row = "row " + ++rows + " of " + name;
            if (json.currentToken() != JsonToken.START_ARRAY) {
                throw refusal(row + " is not an array, as row 1 is");
            }
            json.nextToken();
            int length = row(row);
            if (rows > 1 && length != columns) {
                throw refusal(row + " has length " + length + ", but row 1 has length " + columns);
            }
            columns = length;
        } while (json.nextToken() != JsonToken.END_ARRAY);
        return Shape.matrix(rows, columns);
    }

    /** Reads from the current token to the end of its array, and returns the length. */
    private int row(String name) throws IOException {
        int length = 0;
        for (; json.currentToken() != JsonToken.END_ARRAY; json.nextToken(), length++) {
            add(name, true);
        }
        return length;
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
