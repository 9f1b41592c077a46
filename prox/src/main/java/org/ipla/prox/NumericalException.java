package org.ipla.prox;

/** The input was valid, but double precision gave no answer that can be trusted. */
public class NumericalException extends ArithmeticException {
    private static final long serialVersionUID = 1;

    /** Creates a failure whose message names the cause. */
    public NumericalException(String message) {
        super(message);
    }
}
