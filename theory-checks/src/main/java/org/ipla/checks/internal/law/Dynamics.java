package org.ipla.checks.internal.law;

import org.ipla.prox.internal.Require;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;

/** A chain apart from its potential and start: the scheme, then a modelled error of length δ, then N(0, 2τI). */
public record Dynamics(Scheme scheme, double tau, ProxError error, double delta) {
    public Dynamics {
        SchemeMap.of(scheme);
        Require.positive("tau", tau);
        Require.atLeast("delta", 0, delta);
        if (error == ProxError.SOLVER) {
            throw new NoExactLawException("a real solver's error has none; model it as constant, outward or random");
        }
        delta = error == ProxError.NONE ? 0 : delta;
        error = delta == 0 ? ProxError.NONE : error;
        if (error == ProxError.RANDOM && SchemeMap.of(scheme).drawsProx()) {
            throw new NoExactLawException(
                    scheme
                            + " has none here with a random error, which enters the draw itself; try a constant or outward one");
        }
    }

    public static Dynamics exactProx(double tau) {
        return new Dynamics(Scheme.IPLA, tau, ProxError.NONE, 0);
    }

    SchemeMap map() {
        return SchemeMap.of(scheme);
    }

    double proxStep() {
        return tau * map().proxShare();
    }

    double noiseScale() {
        return Math.sqrt(2 * tau);
    }

    /** Returns the chain with another step and the same diffusion limit: the error keeps its drift, or its variance. */
    Dynamics withStep(double step) {
        double ratio = step / tau;
        return new Dynamics(scheme, step, error, delta * (error == ProxError.RANDOM ? Math.sqrt(ratio) : ratio));
    }
}
