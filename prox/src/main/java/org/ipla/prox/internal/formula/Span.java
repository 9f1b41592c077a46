package org.ipla.prox.internal.formula;

/** A stretch of a formula's text, from index {@code start} up to {@code end}. */
public record Span(String source, int start, int end) {
    private static final int MAX_QUOTED = 30;

    /** Returns the column at which it starts, counted from 1. */
    public int column() {
        return start + 1;
    }

    public String text() {
        return source.substring(start, end).strip();
    }

    /** Returns an error that gives the column and quotes the text from there on. */
    public IllegalArgumentException error(String problem) {
        String rest = source.substring(start, Math.min(source.length(), start + MAX_QUOTED))
                .replaceAll("\\p{Cntrl}", " ");
        return new IllegalArgumentException("formula, column " + column() + ", at "
                + (rest.isEmpty() ? "the end" : "'" + rest + "'") + ": " + problem);
    }
}
