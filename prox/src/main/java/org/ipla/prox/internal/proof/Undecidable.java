package org.ipla.prox.internal.proof;

/** No rule applies, or a limit on the work is reached. The message completes "Not decided: …". */
final class Undecidable extends RuntimeException {
    private static final long serialVersionUID = 1;

    Undecidable(String reason) {
        super(reason, null, false, false);
    }

    String reason() {
        return String.valueOf(getMessage());
    }
}
