package org.ipla.checks.internal.chain;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.ipla.checks.KernelFactory;
import org.ipla.checks.internal.engine.Check;
import org.ipla.checks.internal.law.Dynamics;
import org.ipla.checks.internal.prox.Solves.Solvers;
import org.ipla.checks.internal.testpotential.Catalogue;
import org.ipla.checks.internal.testpotential.Subject;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Sampler;
import org.ipla.sampler.Scheme;
import org.jspecify.annotations.Nullable;

/** The code under test: a user's prox, IPLA kernel and Metropolis kernel, or the built-in ones where these are null. */
public record Implementation(
        @Nullable Function<? super Potential, ? extends Prox> ownProx,
        @Nullable KernelFactory ownKernel,
        @Nullable KernelFactory ownMetropolis) {
    public static final Implementation BUILT_IN = new Implementation(null, null, null);

    public Solvers solvers() {
        var own = ownProx;
        return own == null ? Solvers.builtIn() : (c, potential) -> own.apply(potential);
    }

    public KernelFactory kernels() {
        return ownKernel != null
                ? ownKernel
                : (potential, tau, delta) -> ipla(tau, delta).kernel(potential);
    }

    /** Returns the claims on the kernel for Gaussians and quartics, whose laws are known. */
    public List<Check> checksOnCatalogue() {
        LawClaims laws = new LawClaims("chain-follows-law", Scheme.IPLA, ownKernel == null, this::following);
        List<Check> checks = new ArrayList<>(List.of(laws.onGaussians(), laws.onQuartics()));
        checks.addAll(checksOnNoise());
        for (Subject subject : List.of(Catalogue.GAUSSIANS, Catalogue.QUARTICS)) {
            checks.add(new KernelClaims(subject, kernels()).innovations());
            checks.add(new KernelClaims(subject, kernels()).coupling());
        }
        checks.add(new KernelClaims(Catalogue.HIGH_DIMENSIONAL, kernels()).innovations());

        return checks;
    }

    /** These bring their own potentials whatever the subject, so a prox that was written for one stays out of them. */
    public List<Check> checksOnNoise() {
        NoiseClaims noise = new NoiseClaims(ownKernel != null ? ownKernel : BUILT_IN.kernels());
        List<Check> checks = new ArrayList<>(List.of(noise.calibration(), noise.streams()));
        if (ownMetropolis != null) {
            checks.addAll(new MetropolisClaims(
                            "metropolis", "the Metropolis kernel", ownMetropolis, MetropolisClaims.MAX_STEPS)
                    .all());
        }
        return checks;
    }

    private Sampler following(Dynamics dynamics) {
        double tau = dynamics.tau();
        return dynamics.error() == ProxError.NONE
                ? potential -> kernels().create(potential, tau, LawClaims.SOLVER_DELTA * Math.sqrt(tau))
                : ipla(tau, dynamics.delta()).withError(dynamics.error());
    }

    private Ipla ipla(double tau, double delta) {
        return ownProx == null ? Ipla.of(tau, delta) : Ipla.of(tau, delta).withProx(ownProx);
    }
}
