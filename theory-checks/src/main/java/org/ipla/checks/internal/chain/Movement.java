package org.ipla.checks.internal.chain;

import java.util.Arrays;
import java.util.function.Supplier;
import org.ipla.checks.KernelFactory;
import org.ipla.checks.internal.engine.Outcome;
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
        return new StationaryChains(run, target, fresh, STEPS).movement(CHAINS, MIN_SHARE);
    }
}
