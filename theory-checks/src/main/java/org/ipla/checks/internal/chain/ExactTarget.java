package org.ipla.checks.internal.chain;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.hipparchus.random.RandomDataGenerator;
import org.hipparchus.special.Gamma;
import org.ipla.checks.Case;
import org.ipla.checks.internal.statistics.PValues;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.composite.Composite;
import org.ipla.prox.composite.Penalty;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Noise;

/**
 * A target that can be drawn from without a chain.
 *
 * @param stiffness the largest curvature where the target has its mass, roughly: 1/τ for a bold step
 * @param degree the p for which V(x* + th) = |t|^p V(x* + h), with V(x*) = 0, or 0 if there is none
 * @param scores maps a draw from the target to independent standard normals
 */
record ExactTarget(
        Potential potential, double stiffness, int degree, Supplier<double[]> draws, UnaryOperator<double[]> scores) {
    /** A probability is kept this far from 0 and 1, so that a draw is never on a wall and a score is never infinite. */
    static final double EDGE = 1e-14;

    double[] draw() {
        return draws.get();
    }

    double[] normalScores(double[] x) {
        return scores.apply(x);
    }

    double[] gradient(double[] x) {
        double[] gradient = new double[x.length];
        potential.gradient(x, gradient);
        return gradient;
    }

    /** Returns the τ at which √(2τ) times this slope is the steepness. Where V is flat, its curvature sets the scale instead. */
    double tauAt(double steepness, double slope) {
        return steepness * steepness / (2 * Math.max(slope * slope, stiffness * potential.dimension()));
    }

    static ExactTarget of(Gaussian gaussian, Case c) {
        int d = gaussian.dimension();
        double[] mean = gaussian.mean();
        double[] eigenvalues = gaussian.eigenvalues();
        double[] roots = Vectors.of(d, i -> Math.sqrt(eigenvalues[i]));
        // Row j holds coordinate j of each eigenvector.
        double[][] axes = new double[d][];
        Arrays.setAll(axes, j -> gaussian.toEigenbasis(Vectors.onAxis(d, j, 1)));
        Noise noise = Noise.of(c.seed("draws"), 1);
        Supplier<double[]> draws = () -> {
            double[] z = normals(noise, d);
            Arrays.setAll(z, i -> z[i] / roots[i]);
            return Vectors.of(d, j -> mean[j] + Vectors.dot(axes[j], z));
        };
        UnaryOperator<double[]> scores = x -> Vectors.times(roots, gaussian.toEigenbasis(Vectors.minus(x, mean)));
        return new ExactTarget(gaussian, Arrays.stream(eigenvalues).max().orElseThrow(), 2, draws, scores);
    }

    /** Under exp(−|x|⁴/4), |x|⁴/4 is Gamma(d/4), and the direction is uniform and independent of it. */
    static ExactTarget quartic(int d, Case c) {
        Noise noise = Noise.of(c.seed("draws"), 1);
        RandomDataGenerator gammas = new RandomDataGenerator(c.seed("draws"));
        Supplier<double[]> draws = () -> {
            double[] z = normals(noise, d);
            return Vectors.times(Math.sqrt(Math.sqrt(4 * gammas.nextGamma(d / 4.0, 1))) / Vectors.norm(z), z);
        };
        // The scores are the direction, given the length of a fresh normal vector, and then the radius's.
        return new ExactTarget(Potentials.quartic(d), 3 * Math.sqrt(d), 4, draws, x -> {
            double squared = Vectors.dot(x, x);
            double stretch = squared > 0 ? Vectors.norm(normals(noise, d)) / Math.sqrt(squared) : 0;
            double[] scores = Arrays.copyOf(Vectors.times(stretch, x), d + 1);
            scores[d] = -PValues.score(Gamma.regularizedGammaQ(d / 4.0, Math.min(1e3, squared * squared / 4)), EDGE);
            return scores;
        });
    }

    /** Independent logistic coordinates. The tails are long, and the gradient is bounded. */
    static ExactTarget logistic(Case c) {
        Potential potential = Potentials.separable(c.count("d", 4), "2*logcosh(x/2)");
        return byInversion(potential, 0.5, c, t -> 1 / (1 + Math.exp(t)), above -> Math.log(1 / above - 1));
    }

    /** Standard normals cut to an interval: a half-normal, or a box. V is +∞ outside. */
    static ExactTarget walled(Case c) {
        int d = c.count("d", 3);
        double low = c.flag("box") ? -0.5 : 0;
        double high = low < 0 ? c.uniform("high", 1, 2) : Double.POSITIVE_INFINITY;
        double beyond = PValues.normalCumulative(-high);
        double mass = PValues.normalCumulative(-low) - beyond;
        Potential potential = Composite.of(Gaussian.standard(d), Penalty.box(low, high));
        DoubleUnaryOperator upperTail = t -> (PValues.normalCumulative(-t) - beyond) / mass;
        return byInversion(potential, 2, c, upperTail, above -> PValues.normalQuantile(beyond + mass * above));
    }

    /** For independent coordinates that exceed t with the probability {@code upperTail(t)}. */
    private static ExactTarget byInversion(
            Potential potential, double stiffness, Case c, DoubleUnaryOperator upperTail, DoubleUnaryOperator inverse) {
        Noise noise = Noise.of(c.seed("draws"), 1);
        Supplier<double[]> draws = () -> Vectors.of(
                potential.dimension(), i -> inverse.applyAsDouble(Math.max(EDGE, Math.min(1 - EDGE, noise.uniform()))));
        UnaryOperator<double[]> scores =
                x -> Vectors.of(x.length, i -> -PValues.score(upperTail.applyAsDouble(x[i]), EDGE));
        return new ExactTarget(potential, stiffness, 0, draws, scores);
    }

    private static double[] normals(Noise noise, int d) {
        double[] z = new double[d];
        noise.fillNormal(z);
        return z;
    }
}
