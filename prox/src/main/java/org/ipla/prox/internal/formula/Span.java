package org.ipla.prox.internal.formula;

/**
 * A stretch of a formula's or a model's text, from index {@code start} up to {@code end}.
 *
 * @param hasLines whether the text is a model's, in which a place has a line
 */
public record Span(String source, int start, int end, boolean hasLines) {
    private static final int MAX_QUOTED = 30;

    /** Returns the line on which it starts, counted from 1. */
    public int line() {
        return 1
                + (int) source.chars().limit(lineStart()).filter(c -> c == '\n').count();
    }

    /** Returns the column at which it starts, counted from 1. */
    public int column() {
        return start - lineStart() + 1;
    }

    public String text() {
        return source.substring(start, end).strip();
    }

    /** Returns the text for a message: quoted, on one line, and cut short if it is long. */
    public String quoted() {
        String text = text().replaceAll("[\\s\\p{Cntrl}]+", " ");
        return "'" + (text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text) + "'";
    }

    /** Returns an error that gives the place and quotes the text from there on. */
    public IllegalArgumentException error(String problem) {
        String rest = source.substring(start, Math.min(source.length(), start + MAX_QUOTED));
        rest = (hasLines ? rest.split("\n", -1)[0].stripTrailing() : rest).replaceAll("\\p{Cntrl}", " ");
        return new IllegalArgumentException((hasLines ? "line " + line() : "formula") + ", column " + column() + ", at "
                + (rest.isEmpty() ? "the end" : "'" + rest + "'") + ": " + problem);
    }

    private int lineStart() {
        return hasLines ? source.lastIndexOf('\n', start - 1) + 1 : 0;
    }
}
