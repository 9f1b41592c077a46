package org.ipla.experiments.internal.reproduce;

import org.ipla.sampler.Ipla;
import org.ipla.sampler.Sampler;
import org.ipla.sampler.Scheme;

/** The samplers that the paper compares, in its order. */
enum Method {
    IPLA,
    TULA,
    ULA;

    Scheme scheme() {
        return Scheme.named(name());
    }

    Sampler sampler(double tau) {
        return scheme().sampler(Ipla.scaled(tau, 1, 1));
    }

    /** Returns a colour that is the same in every plot. */
    @SuppressWarnings("EnumOrdinal") // Any distinct numbers would do.
    int colour() {
        return ordinal();
    }
}
