package org.ipla.experiments.internal.input;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A model's data: Stan's JSON, or a table with a header. What the model does not name may hold anything. */
public final class DataFile {
    private DataFile() {}

    /** Returns the wanted names that the file has, each with its {@code DataArray}; and its other names, for a hint. */
    public static Map<String, Object> read(Path path, List<String> wanted) throws IOException {
        try (TextFile file = TextFile.open(path, Limits.DATA_BYTES)) {
            boolean isJson = file.startsWith('{')
                    || path.toString().toLowerCase(Locale.ROOT).endsWith(".json");
            return isJson ? new JsonData(file).read(wanted) : TableData.read(file, wanted);
        }
    }
}
