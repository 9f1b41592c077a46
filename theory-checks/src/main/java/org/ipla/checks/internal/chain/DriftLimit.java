package org.ipla.checks.internal.chain;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.ipla.checks.Case;
import org.ipla.checks.KernelFactory;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.statistics.BoundedMeans;
import org.ipla.checks.internal.statistics.Evidence;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Noise;

/**
 * Tests that at a small τ the mean move of a step is −τ∇V.
 *
 * <p>The noise would drown the drift, so chains run in pairs, from two points and on the same random numbers. The mean
 * difference of their moves is that of the drifts however the kernel uses those numbers, and for most kernels the noise
 * cancels.
 */
record DriftLimit(KernelFactory kernels) {
    static final String STATEMENT = "at a small τ, the mean move of a step is −τ∇V";
    private static final int PAIRS = 2000;
    private static final int CALIBRATION_PAIRS = 80_000;

    // A scheme that keeps state may take a few steps to reach its drift.
    private static final int WARM_UP = 8;
    private static final int STEPS = 64;

    // √(2τ)|∇V|. The random walk's drift falls short by 0.8 of this, and other schemes' by less.
    private static final double STEEPNESS = 5e-3;

    // Room for 1.5 times that. This and the next are in standard deviations of one step's noise.
    private static final double TOLERANCE = 1.5 * STEEPNESS * STEPS * STEEPNESS;

    // Room for several steps that only one chain of a pair rejects.
    private static final double MAX_RESIDUAL = 8;

    /** A calibration takes a large sample from fixed starts in the plane, and says what error it would have shown. */
    Outcome test(Experiment run, TargetKind kind, boolean calibrates) {
        ExactTarget target = calibrates ? kind.standard(2, run.input()) : kind.draw(run.input());
        Case c = run.input();
        double[] first = c.note("first start", calibrates ? new double[] {2, -1} : target.draw());
        double[] second = c.note("second start", calibrates ? new double[] {-2, 1} : target.draw());
        double[] firstGradient = target.gradient(first);
        double[] secondGradient = target.gradient(second);
        double slope = Math.max(Vectors.norm(firstGradient), Vectors.norm(secondGradient));
        double tau = c.note("tau", target.tauAt(STEEPNESS, slope));
        double noiseScale = Math.sqrt(2 * tau);
        double[] expected = Vectors.times(STEPS * tau / noiseScale, Vectors.minus(secondGradient, firstGradient));
        double length = Vectors.norm(expected);
        long seed = c.seed("noise");
        AtomicLong streams = new AtomicLong();
        return run.test(calibrates ? CALIBRATION_PAIRS : PAIRS, pairs -> {
            BoundedMeans along = new BoundedMeans(1, -MAX_RESIDUAL, MAX_RESIDUAL, 0, TOLERANCE);
            BoundedMeans coordinates = new BoundedMeans(first.length, -MAX_RESIDUAL, MAX_RESIDUAL, 0, TOLERANCE);
            Noise[] twins = {};
            for (long pair = 0; pair < pairs; pair++) {
                // A new stream costs as much as a chain, so the last pair's serve again if they are still in step.
                if (pair == 0 || !areInStep(twins)) {
                    twins = new Noise[] {Noise.of(seed, streams.incrementAndGet()), Noise.of(seed, streams.get())};
                }
                double[] residual =
                        Vectors.minus(move(target, tau, first, twins[0]), move(target, tau, second, twins[1]));
                for (int i = 0; i < residual.length; i++) {
                    residual[i] = residual[i] / noiseScale - expected[i];
                    coordinates.add(i, residual[i]);
                }
                along.add(0, Vectors.dot(residual, expected) / length);
            }
            List<Evidence> evidence = Evidence.withoutEchoes(
                    along.evidence(i ->
                            "The drift is about " + Numbers.rounded(1 + along.mean(i) / length, 3) + " times -grad V."),
                    coordinates.evidence(i -> "In coordinate " + (i + 1) + " the drift is off by "
                            + Numbers.rounded(coordinates.mean(i) / length, 2) + " of the length of -grad V."));
            run.detects(0, calibrates ? along.detectable(run.threshold(evidence)) / length : 0);
            return evidence;
        });
    }

    private static boolean areInStep(Noise[] twins) {
        double[] gap = new double[1];
        twins[0].addNormal(gap, 1);
        twins[1].addNormal(gap, -1);
        return gap[0] == 0 && twins[0].uniform() == twins[1].uniform();
    }

    private double[] move(ExactTarget target, double tau, double[] start, Noise noise) {
        // This δ is far below the tolerance, and far above rounding.
        Chain chain =
                new Chain(kernels.create(target.potential(), tau, 1e-4 * STEEPNESS * Math.sqrt(tau)), start, noise);
        double[] from = chain.advance(WARM_UP).clone();
        return Vectors.minus(chain.advance(STEPS), from);
    }
}
