package org.ipla.checks.internal.chain;

import static org.ipla.checks.internal.chain.MetropolisClaims.MAX_STEPS;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import org.ipla.checks.KernelFactory;
import org.ipla.checks.internal.engine.Check;
import org.ipla.prox.Potential;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Sampler;
import org.ipla.sampler.Samplers;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.scheme.Cells;
import org.ipla.sampler.internal.scheme.Faces;
import org.ipla.sampler.internal.scheme.HamiltonianKernel;
import org.ipla.sampler.internal.scheme.JumpKernel;
import org.ipla.sampler.internal.warmup.Tuning;

/**
 * The claims on the samplers that IPLA is compared with, each given as a function of τ. ULA and TULA are biased, so each is
 * held to its own law.
 */
public record ComparisonClaims(
        DoubleFunction<Sampler> ula,
        DoubleFunction<Sampler> tula,
        DoubleFunction<Sampler> mala,
        DoubleFunction<Sampler> randomWalk,
        DoubleFunction<Sampler> hamiltonian,
        DoubleFunction<Sampler> tuned,
        BiFunction<List<Cells.Gaussian>, Sampler, Sampler> jumps) {
    public static final ComparisonClaims BUILT_IN = new ComparisonClaims(
            Samplers::ula,
            Samplers::tula,
            Samplers::mala,
            Samplers::randomWalk,
            ComparisonClaims::boldHamiltonian,
            unused -> ComparisonClaims::tunedKernel,
            (wells, within) ->
                    potential -> new JumpKernel(potential, wells, Collections.nCopies(wells.size(), within)));

    /** A user's own Metropolis kernel takes the place of the built-in ones. */
    public List<Check> all(Implementation code) {
        LawClaims ulaLaws = LawClaims.of(Scheme.ULA, settings -> ula.apply(settings.tau()));
        List<Check> checks = new ArrayList<>(List.of(ulaLaws.onGaussians(), ulaLaws.onQuartics()));
        // Taming couples the directions of a Gaussian, so only the quartic has a law.
        checks.add(LawClaims.of(Scheme.TULA, settings -> tula.apply(settings.tau()))
                .onQuartics());
        if (code.ownMetropolis() == null) {
            checks.addAll(metropolis("mala", "MALA", mala, MAX_STEPS).all());
            checks.addAll(metropolis("random-walk", "random-walk Metropolis", randomWalk, MAX_STEPS)
                    .all());
            // A kernel whose every step crosses the target shows its bias within a few.
            int few = MAX_STEPS / 3;
            checks.addAll(metropolis("hmc", "Hamiltonian Monte Carlo", hamiltonian, few)
                    .all());
            checks.addAll(metropolis("tuned", "the sampler that tuning chooses", tuned, few)
                    .invariance());
            checks.add(jumpInvariance());
        }
        return checks;
    }

    /** The kernel is told of wells that fit badly, so that the rule which assigns a point to one has work to do. */
    private Check jumpInvariance() {
        KernelFactory kernels =
                (potential, tau, delta) -> jumps.apply(((MixtureTarget) potential).roughWells, Samplers.mala(tau))
                        .kernel(potential);
        return new MetropolisClaims("metropolis-jump", "the jump between wells", kernels, MAX_STEPS)
                .invariance("mixture", MixtureTarget::of);
    }

    /** Its step is often unstable, so that the halvings do much of the work. */
    private static Sampler boldHamiltonian(double tau) {
        double step = 3 * Math.sqrt(2 * tau);
        return potential ->
                new HamiltonianKernel(potential, step, 2 * step, Faces.none(), HamiltonianKernel.Trouble.UNHEARD);
    }

    /** Returns what {@code ipla sample} runs when it is given no step: preconditioner, reflections and all. */
    private static Kernel tunedKernel(Potential potential) {
        Tuning.Request request = new Tuning.Request(null, Tuning.DEFAULT_ACCURACY, null, 1);
        return new Tuning(potential, request).choice().sampler().kernel(potential);
    }

    private static MetropolisClaims metropolis(String id, String name, DoubleFunction<Sampler> ofTau, int steps) {
        KernelFactory kernels = (potential, tau, delta) -> ofTau.apply(tau).kernel(potential);
        return new MetropolisClaims("metropolis-" + id, name, kernels, steps);
    }
}
