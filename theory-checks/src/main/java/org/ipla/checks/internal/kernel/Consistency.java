package org.ipla.checks.internal.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.ipla.checks.Case;
import org.ipla.checks.KernelFactory;
import org.ipla.checks.internal.chain.Chain;
import org.ipla.checks.internal.chain.ExactTarget;
import org.ipla.checks.internal.engine.Check;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.StatisticalCheck;
import org.ipla.checks.internal.statistics.Evidence;
import org.ipla.checks.internal.statistics.SequentialTest;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Noise;

/**
 * The checks that a sampler tends to dX = −∇V dt + √2 dW as τ → 0. No run reaches a limit, so each check takes a small τ
 * and leaves room for an error of order √τ, which is the random walk's.
 */
record Consistency(KernelFactory kernels, Calibration calibration) {
    static final String SOURCE = "Diffusion";

    private static final String NOISE = "sampler-noise";
    private static final String DRIFT = "sampler-drift";
    private static final String NOISE_STATEMENT =
            "at a tiny τ, sums of many steps are normal, with variance 2τ a step and no correlation between coordinates";
    private static final String DRIFT_STATEMENT = "at a small τ, the mean move of a step is −τ∇V";
    private static final int CASES = 3;
    private static final int NOISE_CHAINS = 4000;
    private static final int DRIFT_PAIRS = 2000;
    private static final int CALIBRATION_CHAINS = 150_000;
    private static final int CALIBRATION_DIMENSION = 10;
    private static final int CALIBRATION_PAIRS = 80_000;
    // In units of √τ: far below the tolerances of the noise and of the drift, and far above rounding.
    private static final double NOISE_DELTA = 1e-5;
    private static final double DRIFT_DELTA = 1e-4 * DriftLimit.STEEPNESS;

    List<Check> checks() {
        List<Check> checks = new ArrayList<>();
        for (TargetKind kind : TargetKind.SMOOTH) {
            checks.add(kind.check(NOISE, SOURCE, NOISE_STATEMENT, CASES, (c, level, run) -> {
                ExactTarget target = kind.draw(c);
                return noise(c, target, target.draw(), level, run.scaled(NOISE_CHAINS), error -> {});
            }));
        }
        checks.add(calibrating(NOISE, NOISE_STATEMENT, (c, level, run) -> {
            ExactTarget target = ExactTarget.of(Gaussian.standard(CALIBRATION_DIMENSION), c);
            return noise(c, target, target.draw(), level, run.scaled(CALIBRATION_CHAINS), calibration::detectsVariance);
        }));
        for (TargetKind kind : TargetKind.SMOOTH) {
            checks.add(kind.check(DRIFT, SOURCE, DRIFT_STATEMENT, CASES, (c, level, run) -> {
                ExactTarget target = kind.draw(c);
                return drift(c, target, target.draw(), target.draw(), level, run.scaled(DRIFT_PAIRS), error -> {});
            }));
        }
        checks.add(calibrating(DRIFT, DRIFT_STATEMENT, (c, level, run) -> {
            ExactTarget target = ExactTarget.of(Gaussian.standard(2), c);
            double[] first = {2, -1};
            double[] second = Vectors.times(-1, first);
            return drift(c, target, first, second, level, run.scaled(CALIBRATION_PAIRS), calibration::detectsDrift);
        }));
        checks.add(new LongPaths(kernels).on(TargetKind.GAUSSIAN));
        checks.add(new LongPaths(kernels).on(TargetKind.QUARTIC));
        return checks;
    }

    private static Check calibrating(String name, String statement, StatisticalCheck.Experiment experiment) {
        String text = "over millions of steps " + statement;
        return TargetKind.GAUSSIAN.check(name + Calibration.SUFFIX, SOURCE, text, 1, experiment);
    }

    private Outcome noise(Case c, ExactTarget target, double[] start, double level, int size, DoubleConsumer detects) {
        Potential potential = target.potential();
        c.note("start", start);
        double tau = c.note("tau", tau(NoiseLimit.STEEPNESS, target, Vectors.norm(gradient(potential, start))));
        double delta = NOISE_DELTA * Math.sqrt(tau);
        Noise noise = Noise.of(c.seed("noise"), 1);
        return SequentialTest.run(level, size, chains -> {
            NoiseLimit sums = new NoiseLimit(start.length, tau);
            for (long chain = 0; chain < chains; chain++) {
                sums.add(new Chain(kernels.create(potential, tau, delta), start, noise));
            }
            List<Evidence> evidence = sums.evidence();
            detects.accept(sums.detectable(SequentialTest.firstThreshold(level) / evidence.size()));
            return evidence;
        });
    }

    private Outcome drift(
            Case c,
            ExactTarget target,
            double[] first,
            double[] second,
            double level,
            int size,
            DoubleConsumer detects) {
        Potential potential = target.potential();
        double[] firstGradient = gradient(potential, c.note("first start", first));
        double[] secondGradient = gradient(potential, c.note("second start", second));
        double slope = Math.max(Vectors.norm(firstGradient), Vectors.norm(secondGradient));
        double tau = c.note("tau", tau(DriftLimit.STEEPNESS, target, slope));
        double delta = DRIFT_DELTA * Math.sqrt(tau);
        long seed = c.seed("noise");
        long[] streams = {0};
        return SequentialTest.run(level, size, pairs -> {
            DriftLimit moves = new DriftLimit(firstGradient, secondGradient, tau);
            for (long pair = 0; pair < pairs; pair++) {
                long stream = ++streams[0];
                moves.add(
                        new Chain(kernels.create(potential, tau, delta), first, Noise.of(seed, stream)),
                        new Chain(kernels.create(potential, tau, delta), second, Noise.of(seed, stream)));
            }
            List<Evidence> evidence = moves.evidence();
            detects.accept(moves.detectable(SequentialTest.firstThreshold(level) / evidence.size()));
            return evidence;
        });
    }

    /** Returns the τ at which √(2τ)|∇V| is the steepness. Where V is flat, its curvature sets the scale instead. */
    private static double tau(double steepness, ExactTarget target, double slope) {
        double typical = target.stiffness() * target.potential().dimension();
        return steepness * steepness / (2 * Math.max(slope * slope, typical));
    }

    private static double[] gradient(Potential potential, double[] x) {
        double[] gradient = new double[x.length];
        potential.gradient(x, gradient);
        return gradient;
    }
}
