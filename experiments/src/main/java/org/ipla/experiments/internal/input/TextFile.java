package org.ipla.experiments.internal.input;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.commons.io.input.ProxyReader;
import org.jspecify.annotations.Nullable;

/** The lines of a file in UTF-8, or in the encoding of its byte-order mark. It reads once, so a pipe will do. */
public final class TextFile implements Closeable {
    private static final String NOT_UTF8 =
            "the file is not UTF-8 text; save it as UTF-8 (in a spreadsheet, as CSV UTF-8)";
    private static final int PEEKED = 4096;
    // Spreadsheets group thousands with a no-break space. It is kept, so that 1 234 is refused, not read as 1 and 234.
    private static final Pattern NO_BREAK_BLANK = Pattern.compile("\u00A0(?:(?<!\\d.)|(?!\\d{3}(?!\\d)))");

    private final Path path;
    // What has not been read yet. A format that has no use for lines reads it directly.
    final BufferedReader reader;
    private final int bytesPerDigit;
    private long lineNumber;
    private long characters;
    // How many characters the reader has fetched, and how many it may have before the present line is too long.
    private long fetched;
    private long horizon = Long.MAX_VALUE;
    private boolean isExhausted;

    /** A line, and whether it has a line ending. */
    record Line(long number, String text, boolean ended) {
        // A lone "" is how pandas writes a missing value.
        private static final Pattern EMPTY = Pattern.compile("(?!\"\"$)[\\s,;|\"]*+|(?i)\"?sep=.\"?");
        // A spreadsheet's error is a cell.
        private static final Pattern COMMENT =
                Pattern.compile("\\s*+\"?#(?!N/A|DIV/0!|VALUE!|REF!|NUM!|NAME\\?|NULL!)");

        boolean isEmpty() {
            return EMPTY.matcher(text).matches();
        }

        /** Returns what follows the {@code #} that starts the line, or null if none does. */
        @Nullable
        String comment() {
            var mark = COMMENT.matcher(text);
            return mark.lookingAt() ? text.substring(mark.end()) : null;
        }
    }

    /** Opens a file that may have this many bytes. */
    public TextFile(Path path, long maxBytes) throws IOException {
        this.path = path;
        if (Files.isDirectory(path)) {
            throw new IllegalArgumentException(path + " is a folder, not a file");
        }
        requireWithin(Files.size(path), maxBytes);
        BOMInputStream bytes = BOMInputStream.builder()
                .setPath(path)
                .setByteOrderMarks(
                        ByteOrderMark.UTF_8,
                        ByteOrderMark.UTF_16LE,
                        ByteOrderMark.UTF_16BE,
                        ByteOrderMark.UTF_32LE,
                        ByteOrderMark.UTF_32BE)
                .get();
        String encoding = (bytes.hasBOM() ? bytes.getBOM() : ByteOrderMark.UTF_8).getCharsetName();
        bytesPerDigit = "0".getBytes(encoding).length;
        reader = new BufferedReader(new ProxyReader(new InputStreamReader(bytes, encoding)) {
            @Override
            protected void afterRead(int count) {
                if (fetched > horizon) {
                    throw refusal(
                            lineNumber + 1, "it is longer than the limit of " + Limits.LINE_CHARACTERS + " characters");
                }
                isExhausted = count < 0;
                fetched += count;
                // A pipe has no size to ask for beforehand.
                requireWithin(fetched * bytesPerDigit, maxBytes);
            }
        });
    }

    private void requireWithin(long bytes, long maxBytes) {
        if (bytes > maxBytes) {
            throw new IllegalArgumentException(path + " is larger than the limit of " + (maxBytes >> 20) + " MiB");
        }
    }

    /** Returns a whole file, with a line feed after each line. */
    public static String read(Path path, long maxBytes) throws IOException {
        try (TextFile file = new TextFile(path, maxBytes)) {
            StringBuilder text = new StringBuilder();
            for (Line line = file.next(); line != null; line = file.next()) {
                text.append(line.text()).append('\n');
            }
            return text.toString();
        }
    }

    /** Tells whether a text, or a message that quotes it, stands for bytes that were not UTF-8. */
    public static boolean isGarbled(String text) {
        return text.indexOf('\uFFFD') >= 0;
    }

    /** Says if this is the first character that can be seen. Call it before anything is read. */
    boolean startsWith(char first) throws IOException {
        char[] head = new char[PEEKED];
        reader.mark(PEEKED);
        String text = legible(new String(head, 0, Math.max(0, reader.read(head))));
        reader.reset();
        return text.stripLeading().indexOf(first) == 0;
    }

    /** Returns the next line, or null at the end. */
    @Nullable
    Line next() throws IOException {
        horizon = fetched + Limits.LINE_CHARACTERS;
        String read = reader.readLine();
        if (read == null) {
            return null;
        }
        String text = legible(read);
        characters += read.length() + 1;
        return new Line(++lineNumber, text, !isExhausted);
    }

    private String legible(String read) {
        if (read.indexOf(0) >= 0) {
            throw refusal(lineNumber + 1, "with its NUL characters, " + NOT_UTF8);
        }
        // Joining files and copying from a page leave these, and they cannot be seen.
        String text = read.replace("\uFEFF", "").replace("\u200B", "").replace("\u001A", "");
        return text.contains("\u00A0") ? NO_BREAK_BLANK.matcher(text).replaceAll(" ") : text;
    }

    /** Returns about how many bytes the lines so far have: as many for each character as for a digit. */
    public long position() {
        return characters * bytesPerDigit;
    }

    IllegalArgumentException refusal(long line, String cause) {
        return new IllegalArgumentException(at(line, cause));
    }

    IllegalArgumentException refusal(long line, long column, String cause) {
        return new IllegalArgumentException(path + ", line " + line + ", column " + column + ": " + explained(cause));
    }

    String at(long line, String text) {
        return path + ", line " + line + ": " + explained(text);
    }

    /** Returns a message, with the remedy if it quotes garbled text. */
    public static String explained(String message) {
        return isGarbled(message) ? message + "; " + NOT_UTF8 : message;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
