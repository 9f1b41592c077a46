package org.ipla.prox;

/**
 * A function V on R^d, whose target is the density proportional to exp(−V).
 *
 * <p>Three methods are enough. To offer more, override {@link #constants}, or implement {@link HasHessian} or {@link
 * HasProx}. An instance is only ever used by one thread at a time, so it may keep scratch arrays in fields.
 */
public interface Potential {
    /** Returns d. */
    int dimension();

    /** Returns V(x), leaving {@code x} as it is. */
    double value(double[] x);

    /** Overwrites {@code out}, which may hold anything on entry, with ∇V(x), leaving {@code x} as it is. */
    void gradient(double[] x, double[] out);

    /** Returns what the author claims of V. The solvers trust these claims; the checks attack them. */
    default Constants constants() {
        return Constants.none();
    }
}
