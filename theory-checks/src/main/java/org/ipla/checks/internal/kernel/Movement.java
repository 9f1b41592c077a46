package org.ipla.checks.internal.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ipla.checks.KernelFactory;
import org.ipla.checks.internal.chain.Chain;
import org.ipla.checks.internal.chain.ExactTarget;
import org.ipla.checks.internal.chain.StationaryChains;
import org.ipla.checks.internal.engine.Check;
import org.ipla.checks.internal.engine.EarlyOutcome;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;

/** What every sampler must do on an easy target. It comes first in a report, so that a gross fault is named as such. */
record Movement(KernelFactory kernels) {
    private static final double TAU = 0.01;
    private static final double DELTA = 1e-9;
    private static final int CHAINS = 400;
    private static final int STEPS = 50;
    // Low enough for lazy, coordinate-wise and independence samplers.
    private static final double MIN_SHARE = 0.1;

    Stream<Check> checks(List<TargetKind> kinds) {
        String statement = "the kernel's steps are finite and drawn from its Noise, and at least one chain in ten moves"
                + " each coordinate within " + STEPS + " steps";
        return TargetKind.checks(kinds, "sampler-moves", "Kernel", statement, 1, (run, kind) -> {
            ExactTarget target = kind.standard(3, run.input());
            run.input().note("tau", TAU);
            Supplier<Kernel> fresh = () -> kernels.create(target.potential(), TAU, DELTA);
            requireRepeatable(fresh, target.draw(), run.input().seed("repeated noise"));
            return new StationaryChains(run, target, fresh, STEPS).movement(CHAINS, MIN_SHARE);
        });
    }

    private static void requireRepeatable(Supplier<Kernel> kernels, double[] start, long seed) {
        double[] first = new Chain(kernels.get(), start, Noise.of(seed, 1)).advance(STEPS);
        double[] second = new Chain(kernels.get(), start, Noise.of(seed, 1)).advance(STEPS);
        if (!Arrays.equals(first, second)) {
            throw EarlyOutcome.broken("Two chains from " + Vectors.show(start) + " with the same Noise ended at "
                    + Vectors.show(first) + " and " + Vectors.show(second) + ", so no seed can replay a run. Does the"
                    + " kernel have a random generator of its own, or share state with other kernels?");
        }
    }
}
