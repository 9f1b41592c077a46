package org.ipla.experiments.internal.options;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.ipla.experiments.internal.output.OutputFolder;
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

    public boolean overwrites() {
        return overwrite;
    }

    /** Opens the folder of a command that will write these files. */
    public OutputFolder open(String command, List<String> files) throws IOException {
        return open(out, command, overwrite ? List.of() : files);
    }

    public static OutputFolder open(@Nullable Path out, String command, List<String> protectedFiles)
            throws IOException {
        return out == null ? OutputFolder.fresh(Path.of("ipla-out"), command) : OutputFolder.at(out, protectedFiles);
    }
}
