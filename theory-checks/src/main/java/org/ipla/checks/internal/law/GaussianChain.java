package org.ipla.checks.internal.law;

import java.util.Arrays;
import org.ipla.prox.Gaussian;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.ProxError;

/**
 * IPLA or ULA on a Gaussian, from a point, with no error or a constant one. Along an eigenvector with eigenvalue a the
 * drift multiplies by g = 1/(1 + τa), or 1 − τa; so mean ← g·mean + θ and variance ← g²·variance + 2τ.
 */
public final class GaussianChain implements ChainLaw {
    private final double[] precisions;
    private final double[] start;
    private final double[] error;
    private final double tau;
    private final boolean implicit;

    /** The start (from the minimiser) and the direction of the error are given in the eigenbasis. */
    public GaussianChain(double[] precisions, Dynamics dynamics, double[] start, double[] errorDirection) {
        if (!covers(dynamics)) {
            throw new NoExactLawException("this chain is not Gaussian");
        }
        this.precisions = precisions;
        this.start = start;
        error = Vectors.times(dynamics.delta(), errorDirection);
        tau = dynamics.tau();
        implicit = dynamics.scheme() == Scheme.IPLA;
    }

    /** Returns the chain that the sampler runs, whose constant error points along (1, …, 1). */
    public static GaussianChain of(Gaussian target, Dynamics dynamics, double[] start) {
        double[] diagonal = Vectors.filled(start.length, 1 / Math.sqrt(start.length));
        return new GaussianChain(
                target.eigenvalues(),
                dynamics,
                target.toEigenbasis(Vectors.minus(start, target.mean())),
                target.toEigenbasis(diagonal));
    }

    static boolean covers(Dynamics dynamics) {
        return dynamics.scheme() != Scheme.TULA
                && (dynamics.error() == ProxError.NONE || dynamics.error() == ProxError.CONSTANT);
    }

    @Override
    public GaussianMeasure target() {
        return comparison(1, 0);
    }

    @Override
    public GaussianMeasure comparison(double spread, double shift) {
        int d = precisions.length;
        return new GaussianMeasure(
                precisions,
                Vectors.filled(d, shift / Math.sqrt(d)),
                Arrays.stream(precisions).map(a -> spread * spread / a).toArray(),
                Vectors.filled(d, (spread - 1) * (spread + 1)));
    }

    @Override
    public GaussianMeasure at(double k) {
        int d = precisions.length;
        double[] means = new double[d];
        double[] variances = new double[d];
        double[] excesses = new double[d];
        for (int i = 0; i < d; i++) {
            double s = tau * precisions[i];
            if (!implicit && s >= 2 && Double.isInfinite(k)) {
                throw new NumericalException(
                        "ULA diverges: tau times the largest precision must be below 2, and is at least "
                                + Numbers.rounded(s, 4));
            }
            double logFactor = k == 0 ? 0 : k * (implicit ? -Math.log1p(s) : s < 1 ? Math.log1p(-s) : Math.log(s - 1));
            boolean flipped = !implicit && s > 1 && k % 2 == 1;
            double remembered = flipped ? -Math.exp(logFactor) : Math.exp(logFactor);
            double forgotten = flipped ? 1 - remembered : -Math.expm1(logFactor);
            means[i] = remembered * start[i] + error[i] * forgotten * (implicit ? (1 + s) / s : 1 / s);
            double stationaryExcess = implicit ? s * (3 + 2 * s) / (2 + s) : s / (2 - s);
            double filled = -Math.expm1(2 * logFactor);
            variances[i] = logFactor == 0 ? 2 * tau * k : (1 + stationaryExcess) * filled / precisions[i];
            excesses[i] = logFactor == 0 ? 2 * s * k - 1 : stationaryExcess * filled - remembered * remembered;
        }
        return new GaussianMeasure(precisions, means, variances, excesses);
    }

    @Override
    public GaussianMeasure afterProx(double k) {
        GaussianMeasure law = at(k);
        for (int i = 0; i < precisions.length; i++) {
            double s = tau * precisions[i];
            double g = implicit ? 1 / (1 + s) : 1 - s;
            law.means()[i] *= g;
            law.variances()[i] *= g * g;
            law.excesses()[i] =
                    g * g * (law.excesses()[i] - (implicit ? s * (2 + s) : 0)) - (implicit ? 0 : s * (2 - s));
        }
        return law;
    }

    @Override
    public GaussianMeasure afterError(double k) {
        return afterProx(k).movedBy(error);
    }
}
