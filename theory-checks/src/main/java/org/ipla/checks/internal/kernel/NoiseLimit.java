package org.ipla.checks.internal.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ipla.checks.internal.chain.Chain;
import org.ipla.checks.internal.statistics.BoundedMean;
import org.ipla.checks.internal.statistics.Evidence;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;

/**
 * Tests that at a tiny τ a chain's path is that of √2 W.
 *
 * <p>One step need not be normal, nor independent of the next: only sums of many are. So each chain gives one weighted
 * sum of its increments, which for √2 W is standard normal. The weights are a half sine. They vanish at both ends, so
 * noise that spans h steps changes the variance by only (πh/65)²/2, where equal weights would change it by h/64.
 */
final class NoiseLimit {
    /** √(2τ)|∇V|. A Metropolis test rejects about this share of the variance. */
    static final double STEEPNESS = 1e-3;

    private static final int STEPS = 64;
    private static final double[] WEIGHTS = new double[STEPS];
    // Room for twice the steepness, and for noise that spans a step or two.
    private static final double VARIANCE_TOLERANCE = 0.004;
    // Three times what the drift adds, which is the steepness times half the sum of the weights.
    private static final double MEAN_TOLERANCE = 0.011;
    // An excess kurtosis κ takes κ/24 off the mean size. A coordinate that moves in one step of ten has κ = 0.6.
    private static final double SIZE_TOLERANCE = 0.04;
    private static final double MEAN_SIZE = Math.sqrt(2 / Math.PI);
    // Clipping here takes under 1e-4 off a normal's moments.
    private static final double MAX_SUM = 5;

    static {
        Arrays.setAll(WEIGHTS, k -> Math.sin(Math.PI * (k + 1) / (STEPS + 1)) * Math.sqrt(2.0 / (STEPS + 1)));
    }

    private final double noiseScale;
    private final double[] sum;
    private final double[] previous;
    private final BoundedMean variance;
    private final BoundedMean size = new BoundedMean(0, MAX_SUM);
    private final List<BoundedMean> means;
    private final List<BoundedMean> variances;
    private final List<BoundedMean> products;
    private double unclippedVariance;
    private double count;

    NoiseLimit(int dimension, double tau) {
        noiseScale = Math.sqrt(2 * tau);
        sum = new double[dimension];
        previous = new double[dimension];
        // A χ² with d degrees exceeds d + 25 + 5√d as rarely as one square exceeds 31.
        variance = new BoundedMean(0, 1 + MAX_SUM * (MAX_SUM + Math.sqrt(dimension)) / dimension);
        means = BoundedMean.several(dimension, -MAX_SUM, MAX_SUM);
        variances = BoundedMean.several(dimension, 0, MAX_SUM * MAX_SUM);
        products = BoundedMean.several(dimension * dimension, -MAX_SUM * MAX_SUM / 2, MAX_SUM * MAX_SUM / 2);
    }

    void add(Chain chain) {
        int d = sum.length;
        Arrays.fill(sum, 0);
        Vectors.copy(chain.advance(0), previous);
        for (double weight : WEIGHTS) {
            double[] x = chain.advance(1);
            for (int i = 0; i < d; i++) {
                sum[i] += weight * (x[i] - previous[i]);
                previous[i] = x[i];
            }
        }
        double squares = 0;
        double sizes = 0;
        for (int i = 0; i < d; i++) {
            // Far beyond every range below, but small enough to square.
            sum[i] = Math.max(-1e100, Math.min(1e100, sum[i] / noiseScale));
            squares += sum[i] * sum[i];
            sizes += Math.abs(sum[i]);
            means.get(i).add(sum[i]);
            variances.get(i).add(sum[i] * sum[i]);
            for (int j = 0; j < i; j++) {
                products.get(i * d + j).add(sum[i] * sum[j]);
            }
        }
        variance.add(squares / d);
        size.add(sizes / d);
        unclippedVariance += squares / d;
        count++;
    }

    List<Evidence> evidence() {
        int d = sum.length;
        Evidence scale = new Evidence(
                variance.p(1, VARIANCE_TOLERANCE),
                () -> "Over many steps the noise has " + Numbers.rounded(Math.sqrt(unclippedVariance / count), 4)
                        + " times the standard deviation of sqrt(2) W. Each step must add the variance 2 tau:"
                        + " is its scale wrong, or are successive steps correlated?");
        List<Evidence> kinds = new ArrayList<>(List.of(scale));
        kinds.add(BoundedMean.worst(
                means,
                0,
                MEAN_TOLERANCE,
                (i, mean) -> "In coordinate " + i + " the steps have a mean of the order of the noise, not of tau:"
                        + " is the noise not centred, or does the drift lack its factor tau?"));
        kinds.add(BoundedMean.worst(
                variances,
                1,
                VARIANCE_TOLERANCE,
                (i, mean) -> "In coordinate " + i + " the noise has " + Numbers.rounded(Math.sqrt(mean), 4)
                        + " times the standard deviation of sqrt(2) W."));
        kinds.add(Evidence.worst(d * d, index -> correlation(index / d, index % d)));
        kinds.add(new Evidence(
                size.p(MEAN_SIZE, SIZE_TOLERANCE * MEAN_SIZE),
                () -> "Sums of many steps are not normal in shape: their mean size is "
                        + Numbers.rounded(size.mean() / MEAN_SIZE, 3) + " times a normal's."));
        return Evidence.withoutEchoes(kinds);
    }

    /** Returns the least relative error in the variance whose p-value would fall to this threshold. */
    double detectable(double threshold) {
        return VARIANCE_TOLERANCE
                + Math.abs(variance.mean() - 1)
                + variance.detectable(1, VARIANCE_TOLERANCE, threshold);
    }

    private Evidence correlation(int i, int j) {
        BoundedMean product = products.get(i * sum.length + j);
        return new Evidence(
                j < i ? product.p(0, VARIANCE_TOLERANCE) : 1,
                () -> "The noise of coordinates " + (j + 1) + " and " + (i + 1) + " is correlated, by about "
                        + Numbers.rounded(product.mean(), 2) + ": do they share random numbers?");
    }
}
