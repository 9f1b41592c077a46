package org.ipla.checks.internal.library;

import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.sampler.Noise;
import org.ipla.sampler.ProxError;

/** One chain of any built-in sampler, restated from its definition. It borrows only the solver and the normals. */
final class PlainChain {
    private final Potential potential;
    private final Prox prox;
    private final double tau;
    private final Noise noise;
    private double maxProxError;
    private int accepted;
    private double[] hidden = {};

    PlainChain(Potential potential, double tau, Noise noise) {
        this.potential = potential;
        this.tau = tau;
        this.noise = noise;
        prox = Prox.of(potential);
    }

    double[] ipla(double[] x, double delta, ProxError error) {
        return withNoise(inexactProx(x, tau, delta, error));
    }

    double[] trapezoid(double[] x, double delta, ProxError error) {
        hidden = withNoise(hidden.length == 0 ? x : Plain.vector(x.length, i -> 2 * x[i] - hidden[i]));
        return inexactProx(hidden, tau / 2, delta, error);
    }

    private double[] inexactProx(double[] x, double step, double delta, ProxError error) {
        double[] y = new double[x.length];
        double bound = prox.approximate(x, step, error == ProxError.SOLVER ? delta : 0, y);
        if (error == ProxError.SOLVER || error == ProxError.NONE) {
            maxProxError = Math.max(maxProxError, bound);
            return y;
        }
        maxProxError = delta;
        double[] push = Plain.vector(x.length, i -> 1);
        if (error == ProxError.RANDOM) {
            noise.fillNormal(push);
        } else if (error == ProxError.OUTWARD) {
            double[] outward =
                    Plain.along(y, -1, potential.constants().minimiser().orElseThrow());
            push = Plain.norm(outward) > 0 ? outward : push;
        }
        return Plain.along(y, (delta - bound) / Plain.norm(push), push);
    }

    double[] ula(double[] x) {
        return withNoise(descended(x));
    }

    double[] tula(double[] x) {
        double[] gradient = Plain.gradient(potential, x);
        return withNoise(Plain.along(x, -tau / (1 + tau * Plain.norm(gradient)), gradient));
    }

    double[] mala(double[] x) {
        double[] y = ula(x);
        double forward = Plain.distance(y, descended(x));
        double backward = Plain.distance(x, descended(y));
        return tested(x, y, (forward * forward - backward * backward) / (4 * tau));
    }

    double[] randomWalk(double[] x) {
        return tested(x, withNoise(x), 0);
    }

    double maxProxError() {
        return maxProxError;
    }

    int accepted() {
        return accepted;
    }

    private double[] tested(double[] x, double[] y, double logProposalRatio) {
        boolean accepts = Math.log(noise.uniform()) < potential.value(x) - potential.value(y) + logProposalRatio;
        accepted += accepts ? 1 : 0;
        return accepts ? y : x;
    }

    private double[] descended(double[] x) {
        return Plain.along(x, -tau, Plain.gradient(potential, x));
    }

    private double[] withNoise(double[] x) {
        double[] normals = new double[x.length];
        noise.fillNormal(normals);
        return Plain.along(x, Math.sqrt(2 * tau), normals);
    }
}
