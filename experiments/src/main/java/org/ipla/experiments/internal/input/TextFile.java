package org.ipla.experiments.internal.input;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.io.input.UnsynchronizedBufferedReader;
import org.jspecify.annotations.Nullable;

/** The lines of a file in UTF-8, or in the encoding of its byte-order mark. It reads once, so a pipe will do. */
public final class TextFile implements Closeable {
    private static final String NOT_UTF8 =
            "the file is not UTF-8 text; save it as UTF-8 (in a spreadsheet, as CSV UTF-8)";
    private static final String HAS_NUL = "with its NUL characters, " + NOT_UTF8;
    private static final int PEEKED = 4096;
    // Spreadsheets group thousands with a no-break space. It is kept, so that 1 234 is refused, not read as 1 and 234.
    private static final Pattern NO_BREAK_BLANK = Pattern.compile("\u00A0(?:(?<!\\d.)|(?!\\d{3}(?!\\d)))");

    private final Path path;
    // What has not been read yet. A format that has no use for lines reads it directly.
    final UnsynchronizedBufferedReader reader;
    private final int bytesPerDigit;
    private final char[] window = new char[256];
    private long lineNumber;
    private long characters;

    /** A line, and where it ends in the file if each of its characters takes as many bytes as a digit. */
    record Line(long number, String text, boolean ended, long end) {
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

    private TextFile(Path path, BOMInputStream in) throws IOException {
        this.path = path;
        ByteOrderMark mark = in.hasBOM() ? in.getBOM() : ByteOrderMark.UTF_8;
        reader = new UnsynchronizedBufferedReader(new InputStreamReader(in, mark.getCharsetName()));
        bytesPerDigit = "0".getBytes(mark.getCharsetName()).length;
    }

    /** Opens a file that may have this many bytes. */
    public static TextFile open(Path path, long maxBytes) throws IOException {
        if (Files.isDirectory(path)) {
            throw new IllegalArgumentException(path + " is a folder, not a file");
        }
        String tooLarge = path + " is larger than the limit of " + (maxBytes >> 20) + " MiB";
        if (Files.size(path) > maxBytes) {
            throw new IllegalArgumentException(tooLarge);
        }
        // A pipe has no size to ask for beforehand.
        BoundedInputStream bytes = BoundedInputStream.builder()
                .setPath(path)
                .setMaxCount(maxBytes + 1)
                .setOnMaxCount((most, count) -> {
                    throw new IllegalArgumentException(tooLarge);
                })
                .get();
        return new TextFile(
                path,
                BOMInputStream.builder()
                        .setInputStream(bytes)
                        .setByteOrderMarks(
                                ByteOrderMark.UTF_8,
                                ByteOrderMark.UTF_16LE,
                                ByteOrderMark.UTF_16BE,
                                ByteOrderMark.UTF_32LE,
                                ByteOrderMark.UTF_32BE)
                        .get());
    }

    /** Returns a whole file, with a line feed after each line. */
    public static String read(Path path, long maxBytes) throws IOException {
        try (TextFile file = open(path, maxBytes)) {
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
        int length = reader.peek(head);
        String text = new String(head, 0, Math.max(0, length));
        if (text.indexOf(0) >= 0) {
            throw refusal(1, HAS_NUL);
        }
        return text.stripLeading().indexOf(first) == 0;
    }

    /** Returns the next line, or null at the end. */
    @Nullable
    Line next() throws IOException {
        StringBuilder read = new StringBuilder();
        int c;
        while ((c = afterPlain(read)) >= 0 && c != '\n' && c != '\r') {
            if (c == 0) {
                throw refusal(lineNumber + 1, HAS_NUL);
            }
            if (read.length() >= Limits.LINE_CHARACTERS) {
                throw refusal(
                        lineNumber + 1, "it is longer than the limit of " + Limits.LINE_CHARACTERS + " characters");
            }
            // Joining files and copying from a page leave these, and they cannot be seen.
            if (c != '\uFEFF' && c != '\u200B' && c != '\u001A') {
                read.append((char) c);
            }
        }
        if (c == '\r' && reader.peek() == '\n') {
            reader.read();
        }
        String text = read.indexOf("\u00A0") < 0
                ? read.toString()
                : NO_BREAK_BLANK.matcher(read).replaceAll(" ");
        characters += text.length() + 1;
        return c < 0 && text.isEmpty() ? null : new Line(++lineNumber, text, c >= 0, characters * bytesPerDigit);
    }

    /** Appends a run of the characters that need no care, and returns the one after it. */
    private int afterPlain(StringBuilder read) throws IOException {
        int length = reader.peek(window);
        int plain = 0;
        while (plain < length && window[plain] >= ' ' && window[plain] <= '~') {
            plain++;
        }
        read.append(window, 0, (int) reader.skip(plain));
        return reader.read();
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
