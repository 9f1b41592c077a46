package org.ipla.experiments.internal.sample;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ipla.experiments.internal.draws.Recording;
import org.ipla.experiments.internal.draws.StanHeader;
import org.ipla.experiments.internal.output.Json;
import org.ipla.experiments.internal.output.OutputFolder;
import org.ipla.experiments.internal.output.Results;

/** The files of one job of {@code ipla sample}. Only whole jobs of the same run, with other chains, may stay beside them. */
final class JobFiles extends Results {
    private final Map<String, String> run;
    private final List<String> own;

    /** Takes the {@link StanHeader#identity} of the run. */
    JobFiles(Map<String, String> run, int first, int count) {
        super("sample", names(first, count), run.toString(), first, count);
        this.run = run;
        own = names(first, count);
    }

    /** Jobs that share a folder each have a summary of their own. */
    static String summary(int first) {
        return first == 1 ? "summary" : "summary-" + first;
    }

    private static List<String> names(int first, int count) {
        return Stream.concat(
                        Stream.of(summary(first) + ".json", summary(first) + ".html"),
                        IntStream.range(0, count).mapToObj(offset -> Recording.fileName(first + offset)))
                .toList();
    }

    @Override
    public Map<Path, String> superseded(Path folder) throws IOException {
        List<Path> present = OutputFolder.entries(folder).stream()
                .filter(file -> name(file).matches("chain-\\d+\\.csv|summary(-\\d+)?\\.(json|html)"))
                .toList();
        Map<Path, String> found = new LinkedHashMap<>();
        for (Path file : present) {
            List<String> differences = name(file).endsWith(".csv") ? StanHeader.differences(run, file) : List.of();
            if (!differences.isEmpty()) {
                found.put(file, "is of a run that differs in " + String.join(", ", differences));
            }
        }
        boolean isSameRun = found.isEmpty();
        found.putAll(super.superseded(folder));
        present.forEach(file -> found.putIfAbsent(file, "exists"));
        for (Path file : present) {
            JsonNode summary = Json.stored(file);
            int chains = Math.min(summary.path("chains").asInt(), present.size());
            List<String> job = names(summary.path("first_chain").asInt(), chains);
            if (isSameRun && chains > 0 && Collections.disjoint(job, own) && Files.exists(folder.resolve(job.get(2)))) {
                job.forEach(name -> found.remove(folder.resolve(name)));
            }
        }
        return found;
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }
}
