package org.ipla.checks.internal.library;

import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.sampler.Noise;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Sampler;
import org.ipla.sampler.Scheme;

/** One chain of a built-in sampler, restated from its definition. It borrows only the solver and the normals. */
final class PlainChain {
    /** A scheme with its settings, and the sampler that should be it. */
    record Algorithm(Scheme scheme, double tau, double delta, ProxError error, Sampler sampler) {}

    private final Algorithm algorithm;
    private final Potential potential;
    private final Prox prox;
    private final double tau;
    private final Noise noise;
    private double[] hidden = {};

    double maxProxError;
    int accepted;

    PlainChain(Algorithm algorithm, Potential potential, Noise noise) {
        this.algorithm = algorithm;
        this.potential = potential;
        this.noise = noise;
        tau = algorithm.tau();
        prox = Prox.of(potential);
    }

    double[] step(double[] x) {
        return switch (algorithm.scheme().name()) {
            case "ipla" -> withNoise(inexactProx(x, tau));
            case "trapezoid" -> {
                hidden = withNoise(hidden.length == 0 ? x : Plain.vector(x.length, i -> 2 * x[i] - hidden[i]));
                yield inexactProx(hidden, tau / 2);
            }
            case "ula" -> withNoise(descended(x));
            case "tula" -> {
                double[] gradient = Plain.gradient(potential, x);
                yield withNoise(Plain.along(x, -tau / (1 + tau * Plain.norm(gradient)), gradient));
            }
            case "mala" -> {
                double[] y = withNoise(descended(x));
                double forward = Plain.distance(y, descended(x));
                double backward = Plain.distance(x, descended(y));
                yield tested(x, y, (forward * forward - backward * backward) / (4 * tau));
            }
            default -> tested(x, withNoise(x), 0);
        };
    }

    private double[] inexactProx(double[] x, double step) {
        ProxError error = algorithm.error();
        double delta = algorithm.delta();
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
            double[] minimiser = potential.constants().minimiser().orElseThrow();
            double[] outward = Plain.along(Plain.norm(Plain.along(y, -1, minimiser)) > 0 ? y : x, -1, minimiser);
            if (Plain.norm(outward) > 0) {
                push = outward;
            } else if (x.length > 1) {
                noise.fillNormal(push);
            }
        }
        return Plain.along(y, (delta - bound) / Plain.norm(push), push);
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
