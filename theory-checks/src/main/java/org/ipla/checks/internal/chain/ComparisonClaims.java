package org.ipla.checks.internal.chain;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import org.ipla.checks.KernelFactory;
import org.ipla.checks.internal.engine.Check;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.StatisticalCheck;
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

    private static final String ULA_HINT =
            "ULA's step must be x - tau grad V(x) + N(0, 2 tau), with the gradient taken before the noise.";
    private static final String TULA_HINT =
            "TULA's drift must be -tau grad V/(1 + tau |grad V|), with tau in the denominator too.";

    /** A user's own Metropolis kernel takes the place of the built-in ones. */
    public List<Check> all(Implementation code) {
        LawClaims ulaLaws = laws("ula-follows-law", Scheme.ULA, ula);
        List<Check> checks = new ArrayList<>(List.of(
                hinted(ulaLaws.onGaussians(), ULA_HINT),
                hinted(ulaLaws.onQuartics(), ULA_HINT),
                // Taming couples the directions of a Gaussian, so only the quartic has a law.
                hinted(laws("tula-follows-law", Scheme.TULA, tula).onQuartics(), TULA_HINT)));
        if (code.ownMetropolis() == null) {
            checks.addAll(metropolis("mala", "MALA", mala).all());
            checks.addAll(metropolis("random-walk", "random-walk Metropolis", randomWalk)
                    .all());
            checks.addAll(metropolis("hmc", "Hamiltonian Monte Carlo", hamiltonian)
                    .ofLongSteps()
                    .all());
            checks.addAll(metropolis("tuned", "the sampler that tuning chooses", tuned)
                    .ofLongSteps()
                    .invariance());
            checks.add(jumpInvariance());
        }
        return checks;
    }

    /** The kernel is told of wells that fit badly, so that the rule which assigns a point to one has work to do. */
    private Check jumpInvariance() {
        KernelFactory kernels =
                (potential, tau, delta) -> jumps.apply(((MixtureTarget) potential).roughWells(), Samplers.mala(tau))
                        .kernel(potential);
        return new MetropolisClaims("metropolis-jump", "the jump between wells", kernels)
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

    private static MetropolisClaims metropolis(String id, String name, DoubleFunction<Sampler> ofTau) {
        return new MetropolisClaims(
                "metropolis-" + id,
                name,
                (potential, tau, delta) -> ofTau.apply(tau).kernel(potential));
    }

    private static LawClaims laws(String name, Scheme scheme, DoubleFunction<Sampler> ofTau) {
        return new LawClaims(name, scheme, false, dynamics -> ofTau.apply(dynamics.tau()));
    }

    private static Check hinted(StatisticalCheck claim, String hint) {
        return new StatisticalCheck(claim.description(), claim.cases(), (c, level, session) -> {
            Outcome outcome = claim.experiment().run(c, level, session);
            return outcome instanceof Outcome.Sides sides ? sides.because(hint + " " + sides.cause()) : outcome;
        });
    }
}
