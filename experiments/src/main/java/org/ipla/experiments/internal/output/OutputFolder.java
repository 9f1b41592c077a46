package org.ipla.experiments.internal.output;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.io.function.IOConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The folder of one run. It is locked from before the work. The files are written aside, and take the place of earlier results
 * only on {@link #commit}, so that the folder never mixes two runs and a failed run loses no good one.
 */
public final class OutputFolder implements Closeable {
    /** How the name starts of a folder with the files of a run that has not succeeded. */
    public static final String UNFINISHED = "unfinished";

    private final Path path;
    private final Results results;
    private final boolean overwrite;
    // A new folder with a name of its own needs no lock, and nothing is written aside there.
    private final @Nullable FolderLock lock;
    private @Nullable Path draft;

    private OutputFolder(Path path, Results results, boolean overwrite, @Nullable FolderLock lock) {
        this.path = path;
        this.results = results;
        this.overwrite = overwrite;
        this.lock = lock;
        draft = lock == null ? path : null;
    }

    /** Creates a folder under {@code parent} that no other run has, even one started in the same second. */
    public static OutputFolder fresh(Path parent, Results results) throws IOException {
        createFolders(parent);
        return new OutputFolder(createUnique(parent, results.command), results, false, null);
    }

    /** Opens or creates a folder. It is refused if another run is writing there, or has results that may not be replaced. */
    public static OutputFolder at(Path path, Results results, boolean overwrite) throws IOException {
        createFolders(path);
        if (!Files.isWritable(path)) {
            throw new IOException(path + ": the folder is read-only");
        }
        FolderLock lock = new FolderLock(path);
        OutputFolder folder = new OutputFolder(path, results, overwrite, lock);
        try {
            lock.inTurn(() -> {
                lock.claim(results);
                folder.superseded();
            });
        } catch (IOException | RuntimeException refusal) {
            lock.close();
            throw refusal;
        }
        return folder;
    }

    /** Returns where the results will be. */
    public Path path() {
        return path;
    }

    /** Returns where the files are until they are committed, and where they stay if they never are. */
    public Path draft() throws IOException {
        if (draft == null) {
            draft = createUnique(path, UNFINISHED);
        }
        return draft;
    }

    /** Writes a file in UTF-8. */
    public void write(String name, String text) throws IOException {
        stream(name, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Writes a file of bytes, whole or not at all. */
    public void stream(String name, IOConsumer<OutputStream> content) throws IOException {
        Path file = draft().resolve(name);
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            content.accept(out);
        } catch (FileSystemException namesItsFile) {
            throw namesItsFile;
        } catch (IOException failure) {
            Files.deleteIfExists(file);
            throw new IOException("cannot write " + file + ": " + failure.getMessage(), failure);
        }
    }

    /** Puts the files in the place of earlier results. */
    public void commit() throws IOException {
        commit(true);
    }

    /** Puts the files in place, unless there are earlier results and the run is not good. Returns where they are. */
    public Path commit(boolean isGood) throws IOException {
        if (lock != null) {
            lock.inTurn(() -> {
                Set<Path> earlier = superseded();
                if (isGood || earlier.isEmpty()) {
                    replace(earlier);
                }
            });
        }
        return draft == null ? path : draft;
    }

    /** All that is old leaves before anything new arrives, and is deleted last: a crash on the way mixes and loses nothing. */
    private void replace(Set<Path> earlier) throws IOException {
        List<Path> written = entries(draft());
        Path replaced = Files.createDirectory(draft().resolve("replaced"));
        for (Path file : earlier) {
            Files.move(file, replaced.resolve(file.getFileName()));
        }
        for (Path file : written) {
            Files.move(file, path.resolve(file.getFileName()));
        }
        PathUtils.deleteDirectory(draft());
        draft = null;
    }

    private Set<Path> superseded() throws IOException {
        Map<Path, String> earlier = results.superseded(path);
        earlier.forEach((file, why) -> {
            if (Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
                throw new IllegalArgumentException(file + " is a folder, not a file; choose another --out");
            }
            // Two commands write summary.json, and neither knows the other's remaining files.
            if (!Json.stored(file).path("command").asText(results.command).equals(results.command)) {
                throw new IllegalArgumentException(file + " is a result of another command; choose another --out");
            }
            if (!overwrite) {
                throw new IllegalArgumentException(file + " " + why + "; choose another --out, or add --overwrite");
            }
        });
        return earlier.keySet();
    }

    /** Frees the folder. A draft with files in it stays. */
    @Override
    public void close() throws IOException {
        try (lock) {
            if (draft != null && Files.isDirectory(draft) && PathUtils.isEmptyDirectory(draft)) {
                Files.delete(draft);
            }
        }
    }

    /** Lists a folder. Shorter names come first, so that chain-2 is before chain-10. */
    public static List<Path> entries(Path folder) throws IOException {
        Comparator<Path> byLength =
                Comparator.comparingInt(file -> file.toString().length());
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted(byLength.thenComparing(Comparator.naturalOrder()))
                    .toList();
        }
    }

    private static Path createUnique(Path parent, String word) throws IOException {
        String stem = word + "-"
                + LocalDateTime.now(ZoneId.systemDefault())
                        .format(DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT));
        for (int attempt = 1; ; attempt++) {
            try {
                return Files.createDirectory(parent.resolve(attempt == 1 ? stem : stem + "-" + attempt));
            } catch (FileAlreadyExistsException taken) {
                // Another run has this name; try the next.
            }
        }
    }

    private static void createFolders(Path path) throws IOException {
        // Test for existence first: another job may create the folder between the two tests.
        if (!Files.exists(path)) {
            Files.createDirectories(path);
        } else if (!Files.isDirectory(path)) {
            throw new IOException(path + " is a file, not a folder");
        }
    }
}
