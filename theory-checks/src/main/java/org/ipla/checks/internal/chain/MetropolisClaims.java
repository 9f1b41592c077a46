package org.ipla.checks.internal.chain;

import static org.ipla.checks.internal.family.Headings.SAMPLER;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.ipla.checks.Case;
import org.ipla.checks.KernelFactory;
import org.ipla.checks.internal.engine.Check;
import org.ipla.checks.internal.engine.Description;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.testpotential.Catalogue;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;
import org.ipla.sampler.Samplers;
import org.ipla.sampler.internal.scheme.Cells;
import org.ipla.sampler.internal.scheme.Faces;
import org.ipla.sampler.internal.scheme.HamiltonianKernel;
import org.ipla.sampler.internal.scheme.JumpKernel;
import org.ipla.sampler.internal.warmup.Tuning;

/**
 * What any Metropolis kernel must do, whatever its proposal.
 *
 * @param prefix begins the name of each check
 * @param sampler what the statements call the kernel
 * @param maxSteps the most steps after which invariance is tested
 */
public record MetropolisClaims(String prefix, String sampler, KernelFactory kernels, int maxSteps) {
    static final int MAX_STEPS = 16;

    // A kernel whose every step crosses the target shows its bias within a few.
    private static final int FEW_STEPS = MAX_STEPS / 3;
    private static final String SOURCE = "Metropolis";
    private static final int CASES = 8;
    private static final int CHAINS = 4000;

    /** Returns the claims on the built-in kernels, which a test may alter. */
    public static List<Check> builtIn(UnaryOperator<KernelFactory> altered) {
        KernelFactory mala = altered.apply((v, tau, delta) -> Samplers.mala(tau).kernel(v));
        KernelFactory walk =
                altered.apply((v, tau, delta) -> Samplers.randomWalk(tau).kernel(v));
        KernelFactory hmc = altered.apply((v, tau, delta) -> boldHamiltonian(v, 3 * Math.sqrt(2 * tau)));
        KernelFactory tuned = altered.apply((v, tau, delta) -> tuned(v));
        List<Check> checks = new ArrayList<>(new MetropolisClaims("metropolis-mala", "MALA", mala, MAX_STEPS).all());
        checks.addAll(new MetropolisClaims("metropolis-random-walk", "random-walk Metropolis", walk, MAX_STEPS).all());
        checks.addAll(new MetropolisClaims("metropolis-hmc", "Hamiltonian Monte Carlo", hmc, FEW_STEPS).all());
        checks.addAll(new MetropolisClaims("metropolis-tuned", "the sampler that tuning chooses", tuned, FEW_STEPS)
                .invariance());
        checks.add(jumps((v, wells) -> v));
        return checks;
    }

    /** The kernel is told of wells that fit badly, so that the rule which assigns a point to one has work to do. */
    public static Check jumps(BiFunction<Potential, List<Cells.Gaussian>, Potential> altered) {
        KernelFactory kernels = (v, tau, delta) -> {
            List<Cells.Gaussian> wells = ((MixtureTarget) v).roughWells;
            return new JumpKernel(
                    altered.apply(v, wells), wells, Collections.nCopies(wells.size(), Samplers.mala(tau)));
        };
        return new MetropolisClaims("metropolis-jump", "the jump between wells", kernels, MAX_STEPS)
                .invariance("mixture", MixtureTarget::of);
    }

    /** Its step is often unstable, so that the halvings do much of the work. */
    private static Kernel boldHamiltonian(Potential potential, double step) {
        return new HamiltonianKernel(potential, step, 2 * step, Faces.none(), HamiltonianKernel.Trouble.UNHEARD);
    }

    /** Returns what {@code ipla sample} runs when it is given no step: preconditioner, reflections and all. */
    private static Kernel tuned(Potential potential) {
        Tuning.Request request = new Tuning.Request(null, Tuning.DEFAULT_ACCURACY, null, 1);
        return new Tuning(potential, request).choice().sampler().kernel(potential);
    }

    List<Check> all() {
        Check moves = moves();
        return Stream.concat(
                        invariance().stream(), Stream.of(moves, refusesNan().after(moves)))
                .toList();
    }

    private List<Check> invariance() {
        return List.of(
                invariance("gaussian", c -> ExactTarget.of(Catalogue.gaussian(c), c)),
                invariance("quartic", c -> ExactTarget.quartic(c.count("d", 12), c)),
                invariance("wall", ExactTarget::walled));
    }

    private Check invariance(String potential, Function<Case, ExactTarget> targets) {
        String statement =
                "from exact draws of the target, k steps of " + sampler + " give exact draws, also where V has a wall";
        return Experiment.check(prefix + "-invariance/" + potential, SOURCE, statement, CASES, run -> {
            ExactTarget target = targets.apply(run.input());
            return Exactness.test(run, target, tau -> shared(target, tau), maxSteps, CHAINS);
        });
    }

    /** One kernel serves all the chains of a case, so that a stale cache shows, and a costly one is built once. */
    private Supplier<Kernel> shared(ExactTarget target, double tau) {
        Kernel kernel = kernels.create(target.potential(), tau, 0);
        return () -> kernel;
    }

    /** A kernel that stands still is invariant too. The bar is low enough for lazy and coordinate-wise kernels. */
    private Check moves() {
        String statement = "at a small τ, " + sampler + " changes each coordinate in at least one step of 4d";
        return Experiment.check(prefix + "-moves/gaussian", SOURCE, statement, CASES, run -> {
            ExactTarget target = ExactTarget.of(Catalogue.gaussian(run.input()), run.input());
            double tau = run.input().logUniform("tau", 1e-5 / target.stiffness(), 1e-3 / target.stiffness());
            double minShare = 0.25 / target.potential().dimension();
            return Movement.count(
                    run, target, shared(target, tau), 1, run.session().scaled(CHAINS), minShare);
        });
    }

    private SearchCheck refusesNan() {
        String statement = sampler + " never accepts a proposal where V, or a gradient that it asks for, is NaN";
        return new SearchCheck(Description.of(SAMPLER, prefix + "-refuses-nan/gaussian", SOURCE, statement), 40, c -> {
            AtomicBoolean gaveNan = new AtomicBoolean();
            PartlyNan potential = new PartlyNan(c.count("d", 4), c.flag("NaN in the gradient only"), gaveNan);
            Kernel kernel = kernels.create(potential, c.logUniform("tau", 0.05, 0.5), 0);
            Noise noise = Noise.of(c.seed("noise"), 1);
            double[] x = new double[potential.dimension()];
            for (int step = 0; step < 200; step++) {
                try {
                    kernel.step(x, noise);
                } catch (RuntimeException failure) {
                    if (!gaveNan.get()) {
                        throw failure;
                    }
                    // Stopping the chain is the best answer to a NaN.
                    break;
                }
                if (!(x[0] <= PartlyNan.EDGE) && (gaveNan.get() || !potential.gradientOnly)) {
                    return new Outcome.Broken("The kernel accepted a NaN proposal: it moved to " + Vectors.show(x)
                            + ", though " + (potential.gradientOnly ? "the gradient" : "V") + " is NaN where x_1 > "
                            + PartlyNan.EDGE + ". Every comparison with NaN is false, so a test that rejects"
                            + " when u > ratio accepts it.");
                }
            }
            return gaveNan.get() ? Outcome.atMost(0, 0, 0) : new Outcome.Unmet("the kernel meets a NaN");
        });
    }

    /** |x|²/2, spoilt beyond an edge in the first coordinate. */
    private record PartlyNan(int dimension, boolean gradientOnly, AtomicBoolean gaveNan) implements Potential {
        static final double EDGE = 0.25;

        @Override
        public double value(double[] x) {
            return !gradientOnly && x[0] > EDGE ? nan() : Vectors.dot(x, x) / 2;
        }

        @Override
        public void gradient(double[] x, double[] out) {
            Vectors.copy(x, out);
            out[dimension - 1] = gradientOnly && x[0] > EDGE ? nan() : x[dimension - 1];
        }

        private double nan() {
            gaveNan.set(true);
            return Double.NaN;
        }
    }
}
