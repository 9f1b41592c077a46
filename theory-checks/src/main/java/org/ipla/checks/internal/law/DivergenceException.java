package org.ipla.checks.internal.law;

import org.ipla.prox.NumericalException;

/** The chain itself escapes, so no better quadrature would give it a law. */
public final class DivergenceException extends NumericalException {
    private static final long serialVersionUID = 1;

    DivergenceException(String message) {
        super(message);
    }
}
