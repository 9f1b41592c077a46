package org.ipla.experiments.internal.draws;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.Stream;

/** One chain's CSV while it is written. It always ends with a whole row, and any thread may close it at any time. */
final class ChainFile {
    private static final int BUFFERED_CHARACTERS = 1 << 16;
    private static final int MAX_PIECE_LENGTH = 2 * BUFFERED_CHARACTERS;
    private static final long BUFFERED_NANOS = 1_000_000_000;

    private final Path path;
    private final Schedule schedule;
    // A FileChannel would be closed by an interrupt, and lose the rows that are not yet written.
    private final RandomAccessFile file;
    private final StringBuilder pending = new StringBuilder();
    private final long opened = System.nanoTime();
    private long flushed = opened;
    private long firstRow;
    private long rows;

    private long rowsOnDisk;
    private long bytesOfWholeRows;
    private boolean closed;

    ChainFile(Path path, Schedule schedule, String comments, Stream<String> names) throws IOException {
        this.path = path;
        this.schedule = schedule;
        file = new RandomAccessFile(path.toFile(), "rw");
        // An earlier, shorter run of the chain may be there.
        file.setLength(0);
        pending.append(comments).append("lp__");
        names.forEachOrdered(name -> append("," + name));
        pending.append('\n');
        flush();
    }

    synchronized void write(double[] row) {
        if (closed) {
            return;
        }
        for (int i = 0; i < row.length; i++) {
            append(text(row[i]));
            pending.append(i + 1 < row.length ? ',' : '\n');
        }
        long now = System.nanoTime();
        firstRow = rows++ == 0 ? now : firstRow;
        if (pending.length() >= BUFFERED_CHARACTERS || now - flushed >= BUFFERED_NANOS) {
            flush();
            flushed = now;
        }
    }

    synchronized long rows() {
        return rows;
    }

    /** Ends the file. If rows are missing it says so, and its {@code num_samples} is lowered to match those it has. */
    synchronized void close() {
        if (closed) {
            return;
        }
        long now = System.nanoTime();
        long warm = rows == 0 ? now : firstRow;
        boolean incomplete = rows < schedule.draws();
        if (incomplete) {
            pending.append("# " + StanHeader.INCOMPLETE + " the chain stopped after " + rows + " of " + schedule.draws()
                    + " draws\n");
        }
        pending.append(StanHeader.timing((double) (warm - opened) / 1e9, (double) (now - warm) / 1e9));
        flush();
        closed = true;
        pending.trimToSize();
        try (file) {
            if (incomplete) {
                String count = Long.toString(rows * schedule.thin());
                file.seek(StanHeader.OPENING.length());
                file.writeBytes(
                        count + " ".repeat(Long.toString(schedule.steps()).length() - count.length()));
            }
        } catch (IOException failure) {
            throw unwritable(failure);
        }
    }

    /** The shortest text that reads back as the same double. JDK 17's own is sometimes longer than later JDKs'. */
    private static String text(double value) {
        if (Double.isFinite(value)) {
            return NumberOutput.toString(value, true);
        }
        return Double.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
    }

    /** A very long row goes out in pieces: a million numbers would need 100 MB of buffers. */
    private void append(String text) {
        if (pending.length() >= MAX_PIECE_LENGTH) {
            flush();
        }
        pending.append(text);
    }

    private void flush() {
        try {
            file.write(pending.toString().getBytes(StandardCharsets.ISO_8859_1));
            int wholeRows = pending.lastIndexOf("\n") + 1;
            bytesOfWholeRows = wholeRows > 0 ? file.length() - pending.length() + wholeRows : bytesOfWholeRows;
            rowsOnDisk = rows;
            pending.setLength(0);
        } catch (IOException failure) {
            closed = true;
            rows = rowsOnDisk;
            try (file) {
                // If the disk filled up, the file may end in part of a row.
                file.setLength(bytesOfWholeRows);
            } catch (IOException also) {
                failure.addSuppressed(also);
            }
            throw unwritable(failure);
        }
    }

    private UncheckedIOException unwritable(IOException cause) {
        return new UncheckedIOException(new IOException("cannot write " + path + ": " + cause.getMessage(), cause));
    }
}
