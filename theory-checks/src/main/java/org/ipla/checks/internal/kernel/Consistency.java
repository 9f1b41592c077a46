package org.ipla.checks.internal.kernel;

import static org.ipla.checks.internal.kernel.TargetKind.SMOOTH;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ipla.checks.KernelFactory;
import org.ipla.checks.internal.chain.ExactTarget;
import org.ipla.checks.internal.chain.Experiment;
import org.ipla.checks.internal.engine.Check;
import org.ipla.checks.internal.engine.Outcome;

/**
 * The checks that a sampler tends to dX = −∇V dt + √2 dW as τ → 0. No run reaches a limit, so each check takes a small τ
 * and leaves room for an error of order √τ, which is the random walk's.
 */
record Consistency(KernelFactory kernels) {
    private static final String SOURCE = "Diffusion";
    private static final int CASES = 3;

    Stream<Check> checks() {
        NoiseLimit noise = new NoiseLimit(kernels);
        DriftLimit drift = new DriftLimit(kernels);
        List<TargetKind> steep = List.of(TargetKind.GAUSSIAN, TargetKind.QUARTIC);
        return Stream.of(
                        TargetKind.checks(SMOOTH, "sampler-noise", SOURCE, NoiseLimit.STATEMENT, CASES, noise::test),
                        calibration("noise", NoiseLimit.STATEMENT, noise::calibrate),
                        TargetKind.checks(SMOOTH, "sampler-drift", SOURCE, DriftLimit.STATEMENT, CASES, drift::test),
                        calibration("drift", DriftLimit.STATEMENT, drift::calibrate),
                        TargetKind.checks(
                                steep,
                                "sampler-long-paths",
                                SOURCE,
                                LongPaths.STATEMENT,
                                1,
                                new LongPaths(kernels)::test))
                .flatMap(group -> group);
    }

    private static Stream<Check> calibration(String part, String statement, Function<Experiment, Outcome> body) {
        String id = "sampler-" + part + "-calibration/gaussian";
        return Stream.of(Experiment.check(id, SOURCE, "over millions of steps " + statement, 1, body));
    }

    /** Returns the τ at which √(2τ)|∇V| is the steepness. Where V is flat, its curvature sets the scale instead. */
    static double tau(double steepness, ExactTarget target, double slope) {
        double typical = target.stiffness() * target.potential().dimension();
        return steepness * steepness / (2 * Math.max(slope * slope, typical));
    }
}
