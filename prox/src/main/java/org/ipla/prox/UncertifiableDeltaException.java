package org.ipla.prox;

import org.ipla.prox.internal.Numbers;

/** A prox solve could not bound its error by the δ that was asked for. */
public final class UncertifiableDeltaException extends NumericalException {
    private static final long serialVersionUID = 1;

    private final double achievable;

    /** Creates the failure of a solve that was asked for {@code delta} and reached only {@code achievable}. */
    public UncertifiableDeltaException(double delta, double achievable) {
        super("delta = " + Numbers.rounded(delta, 6) + " cannot be certified at this point; "
                + (Double.isFinite(achievable)
                        ? "delta = " + Numbers.roundedUp(achievable) + " could be"
                        : "no delta could be, as the solver's error bound is " + achievable));
        this.achievable = achievable;
    }

    /** Returns a δ with which the same solve succeeds. */
    public double achievable() {
        return achievable;
    }
}
