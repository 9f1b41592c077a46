package org.ipla.experiments.internal.input;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The lines of a text file in any common encoding and with any line ending. It reads once, so a pipe will do. */
public final class TextFile implements Closeable {
    private static final int SNIFFED = 1 << 16;
    // Spreadsheets group thousands with a no-break space. It is kept, so that 1 234 is refused, not read as 1 and 234.
    private static final Pattern NO_BREAK_BLANK = Pattern.compile("\u00A0(?:(?<!\\d.)|(?!\\d{3}(?!\\d)))");

    private final Path path;
    private final long maxBytes;
    private final Reader reader;
    private final int bytesPerDigit;
    private final char[] buffer = new char[1 << 14];
    private int position;
    private int filled;
    private long characters;
    private long lineNumber;
    private boolean afterReturn;

    record Line(long number, String text, boolean ended) {}

    private TextFile(Path path, long maxBytes, InputStream in) throws IOException {
        this.path = path;
        this.maxBytes = maxBytes;
        byte[] head = in.readNBytes(SNIFFED);
        Charset encoding = encoding(path, head);
        bytesPerDigit = "00".getBytes(encoding).length - "0".getBytes(encoding).length;
        reader = new InputStreamReader(new SequenceInputStream(new ByteArrayInputStream(head), in), encoding);
    }

    static TextFile open(Path path, long maxBytes) throws IOException {
        if (Files.isDirectory(path)) {
            throw new IllegalArgumentException(path + " is a folder, not a file");
        }
        if (Files.size(path) > maxBytes) {
            throw tooLarge(path, maxBytes);
        }
        InputStream in = Files.newInputStream(path);
        try {
            return new TextFile(path, maxBytes, in);
        } catch (IOException | RuntimeException failure) {
            in.close();
            throw failure;
        }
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

    /** Says if this is the first character that can be seen. Call it before anything is read. */
    boolean startsWith(char first) throws IOException {
        position = refill() && buffer[0] == '\uFEFF' ? 1 : 0;
        return new String(buffer, position, filled - position).stripLeading().indexOf(first) == 0;
    }

    /** Returns what has not been read yet, for a format that has no use for lines. */
    Reader rest() {
        return new Reader() {
            @Override
            public int read(char[] to, int offset, int length) throws IOException {
                if (position == filled && !refill()) {
                    return -1;
                }
                int count = Math.min(length, filled - position);
                System.arraycopy(buffer, position, to, offset, count);
                position += count;
                return count;
            }

            @Override
            public void close() throws IOException {
                reader.close();
            }
        };
    }

    /** Returns the next line, or null at the end. */
    @Nullable
    Line next() throws IOException {
        StringBuilder text = new StringBuilder();
        while (position < filled || refill()) {
            char c = buffer[position++];
            boolean secondHalfOfEnding = afterReturn && c == '\n';
            afterReturn = c == '\r';
            if (secondHalfOfEnding || c == '\uFEFF' || c == '\u200B' || c == '\u001A') {
                continue;
            }
            if (c == '\n' || c == '\r') {
                return line(text, true);
            }
            if (c == 0) {
                throw new IllegalArgumentException(path + " is not a text file; save it as CSV or plain text");
            }
            if (text.length() == Limits.LINE_CHARACTERS) {
                throw refusal(
                        lineNumber + 1, "it is longer than the limit of " + Limits.LINE_CHARACTERS + " characters");
            }
            text.append(c);
        }
        return text.isEmpty() ? null : line(text, false);
    }

    /** Returns the next line, joined by spaces to those that continue a quoted cell. */
    @Nullable
    Line nextRecord() throws IOException {
        Line first = next();
        if (first == null
                || first.text().indexOf('"') < 0
                || first.text().stripLeading().startsWith("#")) {
            return first;
        }
        StringBuilder text = new StringBuilder(first.text());
        Line last = first;
        for (boolean open = endsInQuotes(first.text()); open; open = endsInQuotes("\" " + last.text())) {
            last = next();
            if (last == null || text.length() > Limits.LINE_CHARACTERS) {
                throw refusal(first.number(), "a quote is opened here and never closed");
            }
            text.append(' ').append(last.text());
        }
        return new Line(first.number(), text.toString(), last.ended());
    }

    /** A quote opens only at the start of a cell, since 5" may be inches. A doubled one closes and opens again. */
    private static boolean endsInQuotes(String line) {
        boolean open = false;
        boolean mayOpen = true;
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            if (c == '"') {
                boolean closes = open;
                open = !open && mayOpen;
                mayOpen = closes;
            } else {
                mayOpen = ",;\t|".indexOf(c) >= 0 || (c == ' ' && mayOpen);
            }
        }
        return open;
    }

    private Line line(StringBuilder read, boolean ended) {
        String text = read.toString();
        return new Line(
                ++lineNumber,
                text.indexOf('\u00A0') < 0 ? text : NO_BREAK_BLANK.matcher(text).replaceAll(" "),
                ended);
    }

    IllegalArgumentException refusal(long line, String cause) {
        return new IllegalArgumentException(at(line, cause));
    }

    IllegalArgumentException refusal(long line, long column, String cause) {
        return new IllegalArgumentException(path + ", line " + line + ", column " + column + ": " + cause);
    }

    String at(long line, String text) {
        return path + ", line " + line + ": " + text;
    }

    int bytesPerDigit() {
        return bytesPerDigit;
    }

    private boolean refill() throws IOException {
        position = 0;
        filled = Math.max(0, reader.read(buffer));
        characters += filled;
        // A pipe has no size to ask for beforehand.
        if (characters > maxBytes) {
            throw tooLarge(path, maxBytes);
        }
        return filled > 0;
    }

    private static IllegalArgumentException tooLarge(Path path, long maxBytes) {
        return new IllegalArgumentException(path + " is larger than the limit of " + (maxBytes >> 20) + " MiB");
    }

    /** Digits are the same in every legacy code page, so taking them all as Windows-1252 can only misspell a name. */
    private static Charset encoding(Path path, byte[] head) {
        String bytes = new String(head, StandardCharsets.ISO_8859_1);
        if (bytes.startsWith("PK\3\4") || bytes.startsWith("\u00D0\u00CF\21\u00E0")) {
            throw new IllegalArgumentException(path + " is a workbook or an archive; save it as CSV");
        }
        if (bytes.startsWith("\u00FF\u00FE\0\0") || bytes.startsWith("\0\0\u00FE\u00FF")) {
            return Charset.forName("UTF-32");
        }
        if (bytes.startsWith("\u00FF\u00FE") || (head.length > 1 && head[0] != 0 && head[1] == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        if (bytes.startsWith("\u00FE\u00FF") || (head.length > 1 && head[0] == 0 && head[1] != 0)) {
            return StandardCharsets.UTF_16BE;
        }
        boolean malformed = StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), head.length < SNIFFED)
                .isError();
        return malformed ? Charset.forName("windows-1252") : StandardCharsets.UTF_8;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
