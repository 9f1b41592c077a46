package org.ipla.experiments.internal.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a run will leave in its folder. A run that is split among jobs has numbered parts, and each job makes some. */
public class Results {
    final String command;
    final String settings;
    final int firstPart;
    final int parts;
    private final List<String> files;

    /** Describes a run that is one job. */
    public Results(String command, List<String> files) {
        this(command, files, "", 0, 1);
    }

    /** Describes a job. Those with the same settings and other parts may share its folder. */
    protected Results(String command, List<String> files, String settings, int firstPart, int parts) {
        this.command = command;
        this.files = files;
        this.settings = settings;
        this.firstPart = firstPart;
        this.parts = parts;
    }

    /** Returns the files in a folder that cannot stay beside these, each with the words that say why. */
    public Map<Path, String> superseded(Path folder) throws IOException {
        Map<Path, String> found = new LinkedHashMap<>();
        files.stream()
                .map(folder::resolve)
                .filter(file -> Files.exists(file, LinkOption.NOFOLLOW_LINKS))
                .forEach(file -> found.put(file, "exists"));
        return found;
    }
}
