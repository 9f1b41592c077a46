package org.ipla.experiments.internal.output;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The folder of one run. Open it before the work, so that an unwritable folder is refused at once. */
public final class OutputFolder implements Closeable {
    private final Path path;
    private final boolean created;

    /** The bytes of a file. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private OutputFolder(Path path, boolean created) {
        this.path = path;
        this.created = created;
    }

    /** Creates a folder under {@code parent} that no other run has, even one started in the same second. */
    public static OutputFolder fresh(Path parent, String command) throws IOException {
        createFolders(parent);
        String stem = command + "-"
                + LocalDateTime.now(ZoneId.systemDefault())
                        .format(DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT));
        for (int attempt = 1; ; attempt++) {
            try {
                return new OutputFolder(
                        Files.createDirectory(parent.resolve(attempt == 1 ? stem : stem + "-" + attempt)), true);
            } catch (FileAlreadyExistsException taken) {
                // Another run has this name; try the next.
            }
        }
    }

    /** Opens or creates a folder, refusing it if it holds one of the {@code protectedFiles}. */
    public static OutputFolder at(Path path, List<String> protectedFiles) throws IOException {
        boolean existed = Files.exists(path);
        createFolders(path);
        for (String name : protectedFiles) {
            if (Files.exists(path.resolve(name))) {
                throw new IllegalArgumentException(
                        path.resolve(name) + " exists; choose another --out, or add --overwrite");
            }
        }
        if (!Files.isWritable(path)) {
            throw new IOException(path + ": the folder is read-only");
        }
        return new OutputFolder(path, !existed);
    }

    /** Returns where the folder is. */
    public Path path() {
        return path;
    }

    /** Writes a file in UTF-8, whole or not at all: a full disk leaves an earlier file of that name as it was. */
    public void write(String name, String text) throws IOException {
        stream(name, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Writes a file of bytes, whole or not at all. */
    public void stream(String name, Content content) throws IOException {
        Path partial = path.resolve("." + name + "." + ProcessHandle.current().pid() + ".part");
        try {
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(partial))) {
                content.writeTo(out);
            }
            Files.move(partial, path.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        } catch (FileSystemException namesItsFile) {
            throw namesItsFile;
        } catch (IOException failure) {
            throw new IOException("cannot write " + path.resolve(name) + ": " + failure.getMessage(), failure);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    /** Removes the folder if this run made it and wrote nothing. */
    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.list(path)) {
            if (created && files.findAny().isEmpty()) {
                Files.delete(path);
            }
        } catch (DirectoryNotEmptyException | NoSuchFileException shared) {
            // Another job has just written here, or tidied up first.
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
