package org.ipla.sampler.internal.program;

/** A kind of vector that a scheme can be run on, with its potential and its randomness. */
public interface Space<S, V> {
    /** Returns s·a + t·b. */
    V combine(S s, V a, S t, V b);

    V normal();

    V gradient(V point);

    V prox(V point, S step);

    default S norm(V vector) {
        throw new IllegalStateException("the scheme is not linear");
    }

    default S uniform() {
        throw new IllegalStateException("the scheme has random coefficients");
    }
}
