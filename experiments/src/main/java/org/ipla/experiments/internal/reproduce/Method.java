package org.ipla.experiments.internal.reproduce;

import java.util.Locale;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.Sampler;
import org.ipla.sampler.Scheme;

/** The samplers that the paper compares, in its order. */
enum Method {
    IPLA(0),
    TULA(1),
    ULA(2);

    /** The same in every plot. */
    final int colour;

    Method(int colour) {
        this.colour = colour;
    }

    Scheme scheme() {
        return Scheme.named(name());
    }

    Sampler sampler(double tau) {
        return scheme().sampler(Ipla.scaled(tau, 1, 1));
    }

    String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
