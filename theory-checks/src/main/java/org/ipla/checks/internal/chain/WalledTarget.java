package org.ipla.checks.internal.chain;

import java.util.Arrays;
import org.ipla.checks.Case;
import org.ipla.checks.internal.statistics.PValues;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potential;
import org.ipla.prox.composite.Composite;
import org.ipla.prox.composite.Penalty;
import org.ipla.sampler.Noise;

/** Standard normals cut to an interval: a half-normal, or a box. V is +∞ outside, and each coordinate is drawn by inversion. */
final class WalledTarget implements ExactTarget {
    private final Potential potential;
    private final double aboveLow;
    private final double aboveHigh;
    private final Noise noise;

    private WalledTarget(int dimension, double low, double high, long seed) {
        potential = Composite.of(Gaussian.standard(dimension), Penalty.box(low, high));
        aboveLow = PValues.normalCumulative(-low);
        aboveHigh = PValues.normalCumulative(-high);
        noise = Noise.of(seed, 1);
    }

    static WalledTarget of(Case c) {
        int dimension = c.count("d", 3);
        return c.flag("box")
                ? new WalledTarget(dimension, -0.5, c.uniform("high", 1, 2), c.seed("draws"))
                : new WalledTarget(dimension, 0, Double.POSITIVE_INFINITY, c.seed("draws"));
    }

    @Override
    public Potential potential() {
        return potential;
    }

    @Override
    public double stiffness() {
        return 2;
    }

    @Override
    public double[] draw() {
        double[] x = new double[potential.dimension()];
        Arrays.setAll(x, i -> PValues.normalQuantile(aboveHigh + (aboveLow - aboveHigh) * inside(noise.uniform())));
        return x;
    }

    @Override
    public double[] normalScores(double[] x) {
        return Arrays.stream(x)
                .map(t -> PValues.normalQuantile(
                        inside((PValues.normalCumulative(-t) - aboveHigh) / (aboveLow - aboveHigh))))
                .toArray();
    }

    /** Keeps a probability clear of 0 and 1, so that a draw is never on a wall and a score is never infinite. */
    static double inside(double probability) {
        return Math.max(1e-14, Math.min(1 - 1e-14, probability));
    }
}
