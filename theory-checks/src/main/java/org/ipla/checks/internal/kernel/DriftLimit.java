package org.ipla.checks.internal.kernel;

import java.util.List;
import java.util.function.BiFunction;
import org.ipla.checks.internal.chain.Chain;
import org.ipla.checks.internal.statistics.BoundedMean;
import org.ipla.checks.internal.statistics.Evidence;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;

/**
 * Tests that at a small τ the mean move of a step is −τ∇V.
 *
 * <p>The noise would drown the drift, so chains run in pairs, from two points and on the same random numbers. The mean
 * difference of their moves is that of the drifts however the kernel uses those numbers, and for most kernels the noise
 * cancels.
 */
final class DriftLimit {
    /** √(2τ)|∇V|. The random walk's drift falls short by 0.8 of this, and other schemes' by less. */
    static final double STEEPNESS = 5e-3;

    private static final double TOLERANCE = 1.5 * STEEPNESS;
    // A scheme that keeps state may take a few steps to reach its drift.
    private static final int WARM_UP = 8;
    private static final int STEPS = 64;
    // In standard deviations of one step's noise: room for several steps that only one chain of a pair rejects.
    private static final double MAX_RESIDUAL = 8;

    private final double noiseScale;
    private final double[] expected;
    private final double length;
    private final double tolerance;
    private final BoundedMean along = new BoundedMean(-MAX_RESIDUAL, MAX_RESIDUAL);
    private final List<BoundedMean> coordinates;

    /** The gradients are those at the two points. They must differ, and √(2τ) times each be within the steepness. */
    DriftLimit(double[] firstGradient, double[] secondGradient, double tau) {
        noiseScale = Math.sqrt(2 * tau);
        expected = Vectors.times(STEPS * tau / noiseScale, Vectors.minus(secondGradient, firstGradient));
        length = Vectors.norm(expected);
        tolerance = TOLERANCE * STEPS * STEEPNESS;
        coordinates = BoundedMean.several(expected.length, -MAX_RESIDUAL, MAX_RESIDUAL);
    }

    void add(Chain first, Chain second) {
        double[] residual = Vectors.minus(move(first), move(second));
        for (int i = 0; i < residual.length; i++) {
            residual[i] = residual[i] / noiseScale - expected[i];
            coordinates.get(i).add(residual[i]);
        }
        along.add(Vectors.dot(residual, expected) / length);
    }

    List<Evidence> evidence() {
        Evidence scale = new Evidence(
                along.p(0, tolerance),
                () -> "The drift is about " + Numbers.rounded(1 + along.mean() / length, 3) + " times -grad V.");
        BiFunction<Integer, Double, String> off = (i, mean) -> "In coordinate " + i + " the drift is off by "
                + Numbers.rounded(mean / length, 2) + " of the length of -grad V.";
        return Evidence.withoutEchoes(List.of(scale, BoundedMean.worst(coordinates, 0, tolerance, off)));
    }

    /** Returns the least relative error in the drift whose p-value would fall to this threshold. */
    double detectable(double threshold) {
        return (tolerance + Math.abs(along.mean()) + along.detectable(0, tolerance, threshold)) / length;
    }

    private static double[] move(Chain chain) {
        double[] from = chain.advance(WARM_UP).clone();
        return Vectors.minus(chain.advance(STEPS), from);
    }
}
