package org.ipla.prox.internal.formula;

/** A function of one argument that a formula may apply, with its first two derivatives. */
public interface Curve extends Rule {
    double value(double u);

    /** Returns the derivative at u, where the function takes {@code value}. */
    double slope(double u, double value);

    /** Returns the second derivative at u, given the value and the slope there. */
    double curvature(double u, double value, double slope);

    /** Says if u is outside the domain. */
    default boolean excludes(double u) {
        return false;
    }

    /** Returns the only argument at which there can be a kink, a pole or an end of the domain. */
    default double edge() {
        return 0;
    }
}
