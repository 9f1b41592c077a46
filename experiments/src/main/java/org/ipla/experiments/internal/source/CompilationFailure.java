package org.ipla.experiments.internal.source;

/** A user's source does not compile. Unlike other refusals, its message has several lines: the compiler's own. */
public final class CompilationFailure extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    CompilationFailure(String message) {
        super(message);
    }
}
