package org.ipla.experiments.internal.output;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.apache.commons.io.function.IORunnable;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a folder for one run, by locks on the bytes of an empty file. The system frees them however the process ends.
 *
 * <p>The settings choose a range of bytes, and a job holds one byte of it for each of its parts. It may start only if no byte
 * outside the range is held. Byte 0 is held briefly, by whoever looks at the others or changes the folder.
 */
record FolderLock(Path folder, FileChannel file) implements Closeable {
    static final String NAME = ".ipla-lock";
    private static final long RANGE = 1L << 32;

    FolderLock(Path folder) throws IOException {
        this(folder, FileChannel.open(folder.resolve(NAME), StandardOpenOption.CREATE, StandardOpenOption.WRITE));
    }

    /** Does something while no other job does. */
    void inTurn(IORunnable action) throws IOException {
        // The system's locks do not make the threads of one process wait.
        synchronized (FolderLock.class) {
            FileLock turn = file.lock(0, 1, false);
            try (turn) {
                action.run();
            }
        }
    }

    /** Takes a job's parts until this is closed, or refuses it. Call it in turn. */
    void claim(Results job) throws IOException {
        long start = RANGE * (1 + Math.floorMod((job.command + job.settings).hashCode(), 1 << 30));
        try (FileLock below = take(1, start - 1);
                FileLock above = take(start + RANGE, Long.MAX_VALUE - start - RANGE)) {
            if (below == null || above == null || take(start + job.firstPart, job.parts) == null) {
                throw new IllegalArgumentException(
                        "another run is writing to " + folder + "; wait for it, or choose another --out");
            }
        }
    }

    private @Nullable FileLock take(long position, long size) throws IOException {
        try {
            return file.tryLock(position, size, false);
        } catch (OverlappingFileLockException heldInThisProcess) {
            return null;
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
