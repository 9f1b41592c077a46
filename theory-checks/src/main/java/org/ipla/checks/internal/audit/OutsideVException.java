package org.ipla.checks.internal.audit;

/** The paper's assumption (V) does not hold, for the reason in the message. */
public final class OutsideVException extends RuntimeException {
    private static final long serialVersionUID = 1;

    OutsideVException(String reason) {
        super(reason);
    }
}
