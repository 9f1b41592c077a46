package org.ipla.experiments.internal.reproduce;

import java.util.Locale;
import org.ipla.checks.internal.law.Dynamics;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Sampler;
import org.ipla.sampler.Samplers;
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

    Sampler sampler(double tau) {
        return switch (this) {
            case IPLA -> Ipla.scaled(tau, 1, 1);
            case TULA -> Samplers.tula(tau);
            case ULA -> Samplers.ula(tau);
        };
    }

    Dynamics dynamics(double tau) {
        return new Dynamics(Scheme.named(name()), tau, ProxError.NONE, 0);
    }

    String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
