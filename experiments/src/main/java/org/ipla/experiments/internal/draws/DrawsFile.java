package org.ipla.experiments.internal.draws;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.ipla.experiments.internal.output.OutputFolder;
import org.jspecify.annotations.Nullable;

/**
 * A file of draws.
 *
 * @param coda the index that names its rows, or null if it is a table on its own
 */
record DrawsFile(Path path, @Nullable Coda coda) {
    /** Returns the files that these paths stand for. A folder stands for its CSV files or else its CODA chains. */
    static List<DrawsFile> all(List<Path> paths) throws IOException {
        List<Coda> given = indices(paths);
        List<DrawsFile> files = new ArrayList<>();
        Map<Path, List<Coda>> nearby = new HashMap<>();
        for (Path path : paths) {
            if (Files.isDirectory(path)) {
                files.addAll(inFolder(path));
            } else if (given.stream().noneMatch(coda -> coda.index().equals(path))) {
                if (Coda.mayBeChain(path) && Files.isRegularFile(path) && !nearby.containsKey(folderOf(path))) {
                    nearby.put(folderOf(path), indices(OutputFolder.entries(folderOf(path))));
                }
                Optional<Coda> owner = Coda.owner(path, nearby.getOrDefault(folderOf(path), List.of()));
                files.add(new DrawsFile(path, owner.orElse(given.size() == 1 ? given.get(0) : null)));
            }
        }
        return files.isEmpty() ? chainsOf(given) : files;
    }

    private static List<DrawsFile> inFolder(Path folder) throws IOException {
        List<Path> entries = OutputFolder.entries(folder);
        List<DrawsFile> files = entries.stream()
                .filter(file -> String.valueOf(file.getFileName()).matches("(?i)[^.].*\\.csv"))
                .map(file -> new DrawsFile(file, null))
                .toList();
        files = files.isEmpty() ? chainsOf(indices(entries)) : files;
        if (files.isEmpty()) {
            throw new IllegalArgumentException(folder + " holds no .csv files, and no CODA index"
                    + entries.stream()
                            .filter(entry -> String.valueOf(entry.getFileName()).startsWith(OutputFolder.UNFINISHED))
                            .map(entry -> "; an unfinished run is in " + entry)
                            .collect(Collectors.joining()));
        }
        return files;
    }

    private static List<DrawsFile> chainsOf(List<Coda> codas) throws IOException {
        List<DrawsFile> chains = new ArrayList<>();
        for (Coda coda : codas) {
            List<Path> entries = OutputFolder.entries(folderOf(coda.index()));
            List<Coda> indices = indices(entries);
            Optional<Path> name = Optional.of(coda.index().getFileName());
            if (!chains.addAll(entries.stream()
                    .filter(file -> Coda.owner(file, indices)
                            .map(owner -> owner.index().getFileName())
                            .equals(name))
                    .map(file -> new DrawsFile(file, coda))
                    .toList())) {
                throw new IllegalArgumentException(coda.index() + " is a CODA index; give the files of its chains too");
            }
        }
        return chains;
    }

    private static List<Coda> indices(List<Path> files) throws IOException {
        List<Coda> indices = new ArrayList<>();
        for (Path file : files) {
            Coda.at(file).ifPresent(indices::add);
        }
        return indices;
    }

    private static Path folderOf(Path file) {
        return file.resolveSibling("");
    }
}
