package org.ipla.experiments.internal.draws;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ipla.experiments.internal.output.OutputFolder;

/**
 * A file of draws.
 *
 * @param coda the index that names its rows, if it is not a table on its own
 */
record DrawsFile(Path path, Optional<Coda> coda) {
    /** Returns the files that these paths stand for. A folder stands for its CSV files or else its CODA chains. */
    static List<DrawsFile> all(List<Path> paths) throws IOException {
        List<Coda> given = Coda.among(paths);
        List<DrawsFile> files = new ArrayList<>();
        for (Path path : paths) {
            if (Files.isDirectory(path)) {
                files.addAll(inFolder(path));
            } else if (given.stream().noneMatch(coda -> coda.index().equals(path))) {
                Optional<Coda> owner = Coda.owner(path, Coda.mayBeChain(path) ? Coda.among(beside(path)) : List.of());
                files.add(new DrawsFile(
                        path, (owner.isEmpty() && given.size() == 1) ? Optional.of(given.get(0)) : owner));
            }
        }
        return files.isEmpty() ? chainsOf(given) : files;
    }

    private static List<DrawsFile> inFolder(Path folder) throws IOException {
        List<Path> entries = OutputFolder.entries(folder);
        List<DrawsFile> files = entries.stream()
                .filter(file -> String.valueOf(file.getFileName()).matches("(?i)[^.].*\\.csv"))
                .map(file -> new DrawsFile(file, Optional.empty()))
                .toList();
        files = files.isEmpty() ? chainsOf(Coda.among(entries)) : files;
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
            List<Path> entries = beside(coda.index());
            List<Coda> indices = Coda.among(entries);
            Stream<DrawsFile> all = entries.stream().map(file -> new DrawsFile(file, Coda.owner(file, indices)));
            if (!chains.addAll(
                    all.filter(file -> file.coda.equals(Optional.of(coda))).toList())) {
                throw new IllegalArgumentException(coda.index() + " is a CODA index; give the files of its chains too");
            }
        }
        return chains;
    }

    private static List<Path> beside(Path file) throws IOException {
        return OutputFolder.entries(file.resolveSibling(""));
    }

    double bytes() {
        return (double) path.toFile().length();
    }
}
