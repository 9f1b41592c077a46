package org.ipla.checks.internal.chain;

import static org.ipla.checks.internal.family.Headings.SAMPLER;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ipla.checks.Case;
import org.ipla.checks.KernelFactory;
import org.ipla.checks.internal.engine.Check;
import org.ipla.checks.internal.engine.Description;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.engine.StatisticalCheck;
import org.ipla.checks.internal.statistics.SequentialTest;
import org.ipla.checks.internal.testpotential.Catalogue;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;

/**
 * What any Metropolis kernel must do, whatever its proposal.
 *
 * @param prefix begins the name of each check
 * @param sampler what the statements call the kernel
 * @param maxSteps the most steps after which invariance is tested
 */
record MetropolisClaims(String prefix, String sampler, KernelFactory kernels, int maxSteps) {
    static final int MAX_STEPS = 16;

    private static final int CASES = 8;
    private static final int CHAINS = 4000;

    List<Check> all() {
        Check moves = moves();
        List<Check> checks = new ArrayList<>(invariance());
        checks.addAll(List.of(moves, refusesNan().after(moves)));
        return checks;
    }

    List<Check> invariance() {
        return List.of(
                invariance("gaussian", c -> ExactTarget.of(Catalogue.gaussian(c), c)),
                invariance("quartic", c -> ExactTarget.quartic(c.count("d", 12), c)),
                invariance("wall", ExactTarget::walled));
    }

    StatisticalCheck invariance(String potential, Function<Case, ExactTarget> targets) {
        String statement =
                "from exact draws of the target, k steps of " + sampler + " give exact draws, also where V has a wall";
        return StationaryChains.invariance(
                description("invariance", potential, statement), targets, this::shared, CASES, CHAINS, maxSteps);
    }

    /** One kernel serves all the chains of a case, so that a stale cache shows, and a costly one is built once. */
    private Supplier<Kernel> shared(Potential potential, double tau) {
        Kernel kernel = kernels.create(potential, tau, 0);
        return () -> kernel;
    }

    /** A kernel that stands still is invariant too. The bar is low enough for lazy and coordinate-wise kernels. */
    private StatisticalCheck moves() {
        String statement = "at a small τ, " + sampler + " changes each coordinate in at least one step of 4d";
        return new StatisticalCheck(description("moves", "gaussian", statement), CASES, (c, level, session) -> {
            ExactTarget target = ExactTarget.of(Catalogue.gaussian(c), c);
            double tau = c.logUniform("tau", 1e-5 / target.stiffness(), 1e-3 / target.stiffness());
            StationaryChains run =
                    new StationaryChains(target, shared(target.potential(), tau), 1, Noise.of(c.seed("noise"), 1));
            double share = 0.25 / target.potential().dimension();
            return SequentialTest.run(level, session.scaled(CHAINS), chains -> List.of(run.movement(chains, share)));
        });
    }

    private SearchCheck refusesNan() {
        String statement = sampler + " never accepts a proposal where V, or a gradient that it asks for, is NaN";
        return new SearchCheck(description("refuses-nan", "gaussian", statement), 40, c -> {
            PartlyNan potential = new PartlyNan(c.count("d", 4), c.flag("NaN in the gradient only"));
            Kernel kernel = kernels.create(potential, c.logUniform("tau", 0.05, 0.5), 0);
            Noise noise = Noise.of(c.seed("noise"), 1);
            double[] x = new double[potential.dimension()];
            for (int step = 0; step < 200; step++) {
                try {
                    kernel.step(x, noise);
                } catch (RuntimeException failure) {
                    if (!potential.gaveNan) {
                        throw failure;
                    }
                    // Stopping the chain is the best answer to a NaN.
                    break;
                }
                if (!(x[0] <= PartlyNan.EDGE) && (potential.gaveNan || !potential.gradientOnly)) {
                    return new Outcome.Broken("The kernel accepted a NaN proposal: it moved to " + Vectors.show(x)
                            + ", though " + (potential.gradientOnly ? "the gradient" : "V") + " is NaN where x_1 > "
                            + PartlyNan.EDGE + ". Every comparison with NaN is false, so a test that rejects"
                            + " when u > ratio accepts it.");
                }
            }
            return potential.gaveNan ? Outcome.atMost(0, 0, 0) : new Outcome.Unmet("the kernel meets a NaN");
        });
    }

    private Description description(String name, String potential, String statement) {
        return new Description(SAMPLER, prefix + "-" + name, potential, "Metropolis", statement);
    }

    /** |x|²/2, spoilt beyond an edge in the first coordinate. */
    private static final class PartlyNan implements Potential {
        static final double EDGE = 0.25;

        private final int dimension;
        private final boolean gradientOnly;
        private boolean gaveNan;

        PartlyNan(int dimension, boolean gradientOnly) {
            this.dimension = dimension;
            this.gradientOnly = gradientOnly;
        }

        @Override
        public int dimension() {
            return dimension;
        }

        @Override
        public double value(double[] x) {
            boolean spoilt = !gradientOnly && x[0] > EDGE;
            gaveNan |= spoilt;
            return spoilt ? Double.NaN : Vectors.dot(x, x) / 2;
        }

        @Override
        public void gradient(double[] x, double[] out) {
            Vectors.copy(x, out);
            if (gradientOnly && x[0] > EDGE) {
                gaveNan = true;
                out[dimension - 1] = Double.NaN;
            }
        }
    }
}
