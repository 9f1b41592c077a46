package org.ipla.experiments.internal.output;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.regex.Pattern;

/** Standard output, for results, and standard error, for everything else. Symbols that the terminal lacks are spelt out. */
public final class Terminal {
    private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}&&[^\\r\\n\\t]]");

    private final PrintStream out;
    private final PrintStream err;
    private final Charset charset;
    // The launcher sets this: Java cannot tell whether standard error is a terminal.
    private final boolean interactive = Boolean.getBoolean("ipla.interactive");
    private int progressWidth;

    /** Creates a terminal that shows this character set. */
    public Terminal(PrintStream out, PrintStream err, Charset charset) {
        this.out = out;
        this.err = err;
        this.charset = charset;
    }

    /** Returns the process's own terminal. */
    public static Terminal system() {
        // JDK 17 has no stdout.encoding, unless the launcher sets it.
        String encoding = System.getProperty("stdout.encoding", System.getProperty("native.encoding"));
        return new Terminal(System.out, System.err, Charset.forName(encoding));
    }

    /** Prints a result, and a line ending if it has none. */
    public void print(String text) {
        write(out, text);
    }

    /** Fails if any result was lost. Call it last, so that a closed pipe does not cost a run its files. */
    public void requireDelivered() throws IOException {
        if (out.checkError()) {
            throw new IOException("cannot write to standard output: the disk is full or the pipe is closed");
        }
    }

    /** Prints rows in aligned columns. */
    public void printTable(List<List<String>> rows) {
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> row : rows) {
            // A row's last cell needs no padding, and may hold a million numbers.
            for (int i = 0; i < row.size() - 1; i++) {
                widths[i] = Math.max(widths[i], legible(row.get(i)).length());
            }
        }
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < row.size(); i++) {
                String cell = legible(row.get(i));
                line.append(cell).append(i + 1 < row.size() ? " ".repeat(widths[i] - cell.length() + 2) : "");
            }
            print(line.toString().stripTrailing());
        }
    }

    /** Prints a warning on standard error. */
    public void warn(String text) {
        note("Warning: " + text);
    }

    /** Prints a message on standard error. */
    public void note(String text) {
        write(err, text);
    }

    /** Replaces the current line of standard error, if a person is watching it; empty text clears the line. */
    public synchronized void progress(String text) {
        if (interactive && (progressWidth > 0 || !text.isEmpty())) {
            err.writeBytes(
                    legible("\r" + " ".repeat(progressWidth) + "\r" + text).getBytes(charset));
            err.flush();
            progressWidth = legible(text).length();
        }
    }

    boolean isInteractive() {
        return interactive;
    }

    /** Returns standard error, for output that is not ours. */
    public PrintStream errorStream() {
        return err;
    }

    private String legible(String text) {
        return Transliteration.of(CONTROLS.matcher(text).replaceAll("?"), charset);
    }

    private synchronized void write(PrintStream stream, String text) {
        progress("");
        stream.writeBytes(legible(text.endsWith("\n") ? text : text + "\n").getBytes(charset));
        stream.flush();
    }
}
