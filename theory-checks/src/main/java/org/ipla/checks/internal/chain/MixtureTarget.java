package org.ipla.checks.internal.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ipla.checks.Case;
import org.ipla.checks.internal.statistics.PValues;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.probe.Preconditioner;
import org.ipla.sampler.Noise;
import org.ipla.sampler.internal.scheme.Cells;

/** A mixture of round Gaussians that differ in their centres, widths and masses. Some overlap, and some lie far apart. */
final class MixtureTarget implements Potential {
    /** The wells, with errors in their centres, widths and masses. */
    final List<Cells.Gaussian> roughWells = new ArrayList<>();

    private final double[][] centres;
    private final double[] sds;
    private final double[] shares;
    private final Noise noise;

    private MixtureTarget(int dimension, int count, double spread, long seed) {
        noise = Noise.of(seed, 1);
        centres = new double[count][dimension];
        sds = new double[count];
        shares = new double[count];
        for (int j = 0; j < count; j++) {
            noise.addNormal(centres[j], spread);
            sds[j] = factor(2);
            shares[j] = factor(2);
            double[] shift = new double[dimension];
            noise.addNormal(shift, 0.5);
            Preconditioner shape = Preconditioner.at(centres[j])
                    .scaledBy(Vectors.filled(dimension, sds[j] * factor(1.5)))
                    .movedTo(shift);
            roughWells.add(new Cells.Gaussian(shape, StrictMath.log(shares[j] * factor(5))));
        }
        Vectors.scale(1 / Vectors.sum(shares), shares, shares);
    }

    static ExactTarget of(Case c) {
        MixtureTarget mixture = new MixtureTarget(
                c.count("d", 3), c.integer("wells", 2, 4), c.logUniform("spread", 0.5, 8), c.seed("draws"));
        return new ExactTarget(mixture, 4, 0, mixture::draw, mixture::normalScores);
    }

    @Override
    public int dimension() {
        return centres[0].length;
    }

    @Override
    public double value(double[] x) {
        return -StrictMath.log(Vectors.sum(densities(x, x.length)));
    }

    @Override
    public void gradient(double[] x, double[] out) {
        double[] densities = densities(x, x.length);
        Arrays.fill(out, 0);
        for (int j = 0; j < sds.length; j++) {
            double weight = densities[j] / Vectors.sum(densities) / (sds[j] * sds[j]);
            Vectors.addScaled(out, weight, Vectors.minus(x, centres[j]), out);
        }
    }

    private double[] draw() {
        int j = 0;
        for (double left = noise.uniform(); j < sds.length - 1 && left >= shares[j]; j++) {
            left -= shares[j];
        }
        double[] x = centres[j].clone();
        noise.addNormal(x, sds[j]);
        return x;
    }

    /** Rosenblatt's transform: each coordinate's distribution function, given those before it. */
    private double[] normalScores(double[] x) {
        return Vectors.of(x.length, i -> {
            double[] densities = densities(x, i);
            double[] below = Vectors.of(sds.length, j -> PValues.normalCumulative((x[i] - centres[j][i]) / sds[j]));
            return PValues.score(Vectors.dot(densities, below) / Vectors.sum(densities), ExactTarget.EDGE);
        });
    }

    /** Returns each component's share times its density in the first so many coordinates. */
    private double[] densities(double[] x, int coordinates) {
        return Vectors.of(sds.length, j -> {
            double squares = 0;
            double weight = shares[j];
            for (int i = 0; i < coordinates; i++) {
                squares += (x[i] - centres[j][i]) * (x[i] - centres[j][i]);
                weight /= sds[j];
            }
            return weight * StrictMath.exp(-squares / (2 * sds[j] * sds[j]));
        });
    }

    /** Returns a log-uniform number between 1/limit and the limit. */
    private double factor(double limit) {
        return StrictMath.pow(limit, 2 * noise.uniform() - 1);
    }
}
