package org.ipla.experiments.internal.input;

/** A file holds no row of numbers, as when a chain stopped before its first draw. */
public final class NoRowsException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    NoRowsException(String message) {
        super(message);
    }
}
