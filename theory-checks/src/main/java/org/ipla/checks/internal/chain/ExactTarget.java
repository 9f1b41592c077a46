package org.ipla.checks.internal.chain;

import java.util.Arrays;
import java.util.Optional;
import org.hipparchus.random.RandomDataGenerator;
import org.hipparchus.special.Gamma;
import org.ipla.checks.Case;
import org.ipla.checks.internal.statistics.PValues;
import org.ipla.checks.internal.testpotential.Catalogue;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Noise;

/** A target that can be drawn from without a chain. */
public interface ExactTarget {
    Potential potential();

    /** Returns a fresh test of Stein's identities, if V is even and homogeneous about its minimiser. */
    default Optional<SteinIdentities> steinIdentities() {
        return Optional.empty();
    }

    /** Returns the largest curvature where the target has its mass, roughly: 1/τ for a bold step. */
    double stiffness();

    double[] draw();

    /** Maps a draw from the target to independent standard normals. */
    double[] normalScores(double[] x);

    static ExactTarget gaussian(Case c) {
        return of(Catalogue.gaussian(c), c);
    }

    static ExactTarget of(Gaussian gaussian, Case c) {
        return new Normal(gaussian, c.seed("draws"));
    }

    static ExactTarget quartic(Case c) {
        return quartic(c.count("d", 12), c);
    }

    static ExactTarget quartic(int dimension, Case c) {
        return new Quartic(dimension, c.seed("draws"));
    }

    static ExactTarget logistic(Case c) {
        return new LogisticTarget(c.count("d", 4), c.seed("draws"));
    }

    static ExactTarget walled(Case c) {
        return WalledTarget.of(c);
    }

    final class Normal implements ExactTarget {
        private final Gaussian gaussian;
        private final double[] mean;
        private final double[] roots;
        private final double[][] axes;
        private final Noise noise;

        private Normal(Gaussian gaussian, long seed) {
            this.gaussian = gaussian;
            mean = gaussian.mean();
            roots = Arrays.stream(gaussian.eigenvalues()).map(Math::sqrt).toArray();
            axes = new double[mean.length][mean.length];
            for (int j = 0; j < axes.length; j++) {
                axes[j][j] = 1;
                axes[j] = gaussian.toEigenbasis(axes[j]);
            }
            noise = Noise.of(seed, 1);
        }

        @Override
        public Potential potential() {
            return gaussian;
        }

        @Override
        public Optional<SteinIdentities> steinIdentities() {
            return Optional.of(new SteinIdentities(gaussian, 2));
        }

        @Override
        public double stiffness() {
            return Math.pow(Arrays.stream(roots).max().orElseThrow(), 2);
        }

        @Override
        public double[] draw() {
            double[] z = new double[mean.length];
            noise.fillNormal(z);
            Arrays.setAll(z, i -> z[i] / roots[i]);
            double[] x = new double[z.length];
            Arrays.setAll(x, j -> mean[j] + Vectors.dot(axes[j], z));
            return x;
        }

        @Override
        public double[] normalScores(double[] x) {
            double[] scores = gaussian.toEigenbasis(Vectors.minus(x, mean));
            Arrays.setAll(scores, i -> scores[i] * roots[i]);
            return scores;
        }
    }

    /** Under exp(−|x|⁴/4), |x|⁴/4 is Gamma(d/4), and the direction is uniform and independent of it. */
    final class Quartic implements ExactTarget {
        private final int dimension;
        private final Noise noise;
        private final RandomDataGenerator gammas;

        private Quartic(int dimension, long seed) {
            this.dimension = dimension;
            noise = Noise.of(seed, 1);
            gammas = new RandomDataGenerator(seed);
        }

        @Override
        public Potential potential() {
            return Potentials.quartic(dimension);
        }

        @Override
        public Optional<SteinIdentities> steinIdentities() {
            return Optional.of(new SteinIdentities(potential(), 4));
        }

        @Override
        public double stiffness() {
            return 3 * Math.sqrt(dimension);
        }

        @Override
        public double[] draw() {
            double radius = Math.sqrt(Math.sqrt(4 * gammas.nextGamma(dimension / 4.0, 1)));
            double[] z = normals();
            return Vectors.times(radius / Vectors.norm(z), z);
        }

        /** The direction, given the length of a fresh normal vector, and then the radius's score. */
        @Override
        public double[] normalScores(double[] x) {
            double squared = Vectors.dot(x, x);
            double stretch = squared > 0 ? Vectors.norm(normals()) / Math.sqrt(squared) : 0;
            double[] scores = Arrays.copyOf(Vectors.times(stretch, x), dimension + 1);
            double above = Gamma.regularizedGammaQ(dimension / 4.0, Math.min(1e3, squared * squared / 4));
            scores[dimension] = PValues.normalQuantile(Math.max(1e-15, Math.min(1 - 1e-15, above)));
            return scores;
        }

        private double[] normals() {
            double[] z = new double[dimension];
            noise.fillNormal(z);
            return z;
        }
    }
}
