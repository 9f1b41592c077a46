package org.ipla.experiments.internal.options;

import java.io.IOException;
import java.nio.file.Path;
import org.ipla.experiments.internal.output.OutputFolder;
import org.ipla.experiments.internal.output.Results;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --out} and {@code --overwrite}. */
public final class FolderOptions {
    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the files (default: a new one under ipla-out).")
    private @Nullable Path out;

    @Option(names = "--overwrite", description = "Replace earlier results in that folder.")
    private boolean overwrite;

    public boolean isGiven() {
        return out != null;
    }

    /** Opens the folder of a command that will write these files. */
    public OutputFolder open(Results results) throws IOException {
        return open(out, results, overwrite);
    }

    public static OutputFolder open(@Nullable Path out, Results results, boolean overwrite) throws IOException {
        return out == null
                ? OutputFolder.fresh(Path.of("ipla-out"), results)
                : OutputFolder.at(out, results, overwrite);
    }
}
