package org.ipla.checks.internal.chain;

import static org.ipla.checks.internal.family.Families.SAMPLER;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ipla.checks.Case;
import org.ipla.checks.KernelFactory;
import org.ipla.checks.internal.engine.Check;
import org.ipla.checks.internal.engine.Description;
import org.ipla.checks.internal.engine.EarlyOutcome;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.engine.StatisticalCheck;
import org.ipla.checks.internal.statistics.Evidence;
import org.ipla.checks.internal.statistics.PValues;
import org.ipla.checks.internal.statistics.SequentialTest;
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
    private static final int CASES = 8;
    private static final int CHAINS = 4000;
    private static final int MAX_STEPS = 16;

    MetropolisClaims(String prefix, String sampler, KernelFactory kernels) {
        this(prefix, sampler, kernels, MAX_STEPS);
    }

    /** A kernel whose every step crosses the target shows its bias within a few. */
    MetropolisClaims ofLongSteps() {
        return new MetropolisClaims(prefix, sampler, kernels, MAX_STEPS / 3);
    }

    List<Check> all() {
        Check moves = moves();
        return Stream.concat(
                        invariance().stream(), Stream.of(moves, refusesNan().after(List.of(moves))))
                .toList();
    }

    List<Check> invariance() {
        return List.of(
                invariance("gaussian", ExactTarget::gaussian),
                invariance("quartic", ExactTarget::quartic),
                invariance("wall", ExactTarget::walled));
    }

    StatisticalCheck invariance(String potential, Function<Case, ExactTarget> targets) {
        String statement =
                "from exact draws of the target, k steps of " + sampler + " give exact draws, also where V has a wall";
        return new StatisticalCheck(description("invariance", potential, statement), CASES, (c, level, session) -> {
            ExactTarget target = targets.apply(c);
            double tau = c.logUniform("tau", 0.05 / target.stiffness(), 2 / target.stiffness());
            int k = c.integer("k", 1, maxSteps);
            Noise noise = Noise.of(c.seed("noise"), 1);
            Outcome.Sides sides =
                    SequentialTest.run(level, session.scaled(CHAINS), chains -> sample(target, tau, k, noise, chains));
            return sides.because(
                    "The target is not invariant. The acceptance ratio must be exp(V(x) - V(y)) q(x|y)/q(y|x):"
                            + " is the proposal ratio reversed or left out, or is a cached V stale after x was changed?"
                            + " A proposal where V is infinite must be rejected, not redrawn or moved inside. "
                            + sides.cause());
        });
    }

    private List<Evidence> sample(ExactTarget target, double tau, int k, Noise noise, long chains) {
        Kernel kernel = kernels.create(target.potential(), tau, 0);
        Invariance ends = new Invariance(target);
        for (long chain = 0; chain < chains; chain++) {
            ends.add(after(kernel, k, target.draw(), noise));
        }
        return ends.evidence();
    }

    /** A kernel that stands still is invariant too. The bar is low enough for lazy and coordinate-wise kernels. */
    private StatisticalCheck moves() {
        String statement = "at a small τ, " + sampler + " changes each coordinate in at least one step of 4d";
        return new StatisticalCheck(description("moves", "gaussian", statement), CASES, (c, level, session) -> {
            ExactTarget target = ExactTarget.gaussian(c);
            double tau = c.logUniform("tau", 1e-5 / target.stiffness(), 1e-3 / target.stiffness());
            Kernel kernel = kernels.create(target.potential(), tau, 0);
            Noise noise = Noise.of(c.seed("noise"), 1);
            return SequentialTest.run(
                    level, session.scaled(CHAINS), steps -> List.of(movement(target, kernel, noise, steps)));
        });
    }

    private static Evidence movement(ExactTarget target, Kernel kernel, Noise noise, long steps) {
        int d = target.potential().dimension();
        int[] moves = new int[d];
        for (long step = 0; step < steps; step++) {
            double[] start = target.draw();
            double[] x = after(kernel, 1, start, noise);
            Arrays.setAll(moves, i -> moves[i] + (x[i] == start[i] ? 0 : 1));
        }
        int fewest = Arrays.stream(moves).min().orElseThrow();
        return new Evidence(
                Math.min(1, d * PValues.binomial(fewest, (double) steps, 0.25 / d, 1)),
                () -> "The kernel hardly moves: a coordinate changed in only " + fewest + " of " + steps
                        + " steps, at a tau where nearly every proposal should be accepted."
                        + " Is an accepted proposal copied into x?");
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

    private static double[] after(Kernel kernel, int steps, double[] start, Noise noise) {
        double[] x = start.clone();
        for (int step = 0; step < steps; step++) {
            kernel.step(x, noise);
            if (!(Vectors.norm(x) < 1e50)) {
                throw EarlyOutcome.broken("The kernel went from " + Vectors.show(start) + " to " + Vectors.show(x)
                        + ", which a Metropolis test would have rejected.");
            }
        }
        return x;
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
