package org.ipla.checks.internal.chain;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.ipla.checks.KernelFactory;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.statistics.Evidence;
import org.ipla.checks.internal.statistics.PValues;
import org.ipla.checks.internal.statistics.SequentialTest;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;

/** What every sampler must do on an easy target. */
record Movement(KernelFactory kernels) {
    private static final double TAU = 0.01;
    private static final double DELTA = 1e-9;
    private static final int CHAINS = 400;
    private static final int STEPS = 50;
    static final String STATEMENT =
            "the kernel's steps are finite and drawn from its Noise, and at least one chain in ten"
                    + " moves each coordinate within " + STEPS + " steps";

    // Low enough for lazy, coordinate-wise and independence samplers.
    private static final double MIN_SHARE = 0.1;

    Outcome test(Experiment run, TargetKind kind) {
        ExactTarget target = kind.standard(3, run.input());
        run.input().note("tau", TAU);
        Supplier<Kernel> fresh = () -> kernels.create(target.potential(), TAU, DELTA);
        double[] start = target.draw();
        long seed = run.input().seed("repeated noise");
        double[] first = new Chain(fresh.get(), start, Noise.of(seed, 1)).advance(STEPS);
        double[] second = new Chain(fresh.get(), start, Noise.of(seed, 1)).advance(STEPS);
        if (!Arrays.equals(first, second)) {
            return new Outcome.Broken("Two chains from " + Vectors.show(start) + " with the same Noise ended at "
                    + Vectors.show(first) + " and " + Vectors.show(second) + ", so no seed can replay a run. Does the"
                    + " kernel have a random generator of its own, or share state with other kernels?");
        }
        return count(run, target, fresh, STEPS, CHAINS, MIN_SHARE);
    }

    /** Tests that each coordinate changes in at least this share of the chains. */
    static Outcome count(
            Experiment run, ExactTarget target, Supplier<Kernel> kernels, int steps, int size, double minShare) {
        return SequentialTest.run(run.level(), size, chains -> {
            int[] moved = new int[target.potential().dimension()];
            for (long chain = 0; chain < chains; chain++) {
                double[] start = target.draw();
                double[] x = new Chain(kernels.get(), start, run.noise()).advance(steps);
                Arrays.setAll(moved, i -> moved[i] + (x[i] == start[i] ? 0 : 1));
            }
            return List.of(Evidence.worst(
                    moved.length,
                    i -> PValues.binomial(moved[i], (double) chains, minShare, 1),
                    i -> "The kernel hardly moves: in " + steps + (steps == 1 ? " step" : " steps") + ", coordinate "
                            + (i + 1) + " changed in " + moved[i] + " of " + chains
                            + " chains. Is the new point copied into x?"));
        });
    }
}
