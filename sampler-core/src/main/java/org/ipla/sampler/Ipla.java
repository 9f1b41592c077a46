package org.ipla.sampler;

import java.util.function.Function;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.prox.internal.Require;
import org.ipla.sampler.internal.scheme.IplaKernel;

/**
 * The Inexact Proximal Langevin Algorithm (Benko, Chlebicka, Endal and Miasojedow, AAAI 2025, Algorithm 1):
 *
 * <pre>X_(k+1) = prox(X_k) + Θ + Z,   |Θ| ≤ δ,   Z ~ N(0, 2τ I).</pre>
 *
 * @param error the source of Θ
 * @param solver gives each chain its solver
 * @param smoothing MYULA's s. The default, 2τ, meets the step condition τ ≤ 1/(L + 1/s) for every τ ≤ 1/(2L)
 * @param allowance see {@link #allowingRounding}
 */
public record Ipla(
        double tau,
        double delta,
        ProxError error,
        Function<? super Potential, ? extends Prox> solver,
        double smoothing,
        double allowance)
        implements Sampler {
    /** Checks the numbers. */
    public Ipla {
        Require.positive("tau", tau);
        Require.atLeast("delta", 0, delta);
        Require.positive("the smoothing", smoothing);
        Require.atLeast("the share", 0, allowance);
    }

    /** Returns IPLA with the solver of {@link Prox#of} stopped at δ. With δ = 0 it is the exact proximal chain. */
    public static Ipla of(double tau, double delta) {
        return new Ipla(tau, delta, ProxError.SOLVER, Prox::of, Math.min(2 * tau, Double.MAX_VALUE), 0);
    }

    /** Returns IPLA with δ = κτ^(1+α), the paper's scaling. */
    public static Ipla scaled(double tau, double kappa, double alpha) {
        Require.positive("tau", tau);
        return of(tau, Require.positive("kappa", kappa) * StrictMath.pow(tau, 1 + Require.atLeast("alpha", 0, alpha)));
    }

    /** Returns a copy whose error has this source. */
    public Ipla withError(ProxError source) {
        return new Ipla(tau, delta, source, solver, smoothing, allowance);
    }

    /** Returns a copy that gets each chain's solver from this function. */
    public Ipla withProx(Function<? super Potential, ? extends Prox> solverFor) {
        return new Ipla(tau, delta, error, solverFor, smoothing, allowance);
    }

    /** Returns a copy with this parameter of the Moreau envelope, which only {@link Scheme#MYULA} reads. */
    public Ipla withSmoothing(double parameter) {
        return new Ipla(tau, delta, error, solver, parameter, allowance);
    }

    /** Returns a copy whose chains go on where rounding puts δ out of reach, if the error is within this share of the noise. */
    public Ipla allowingRounding(double share) {
        return new Ipla(tau, delta, error, solver, smoothing, share);
    }

    @Override
    public Kernel kernel(Potential potential) {
        return new IplaKernel(potential, this);
    }
}
