package org.ipla.checks.internal.testpotential;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.ipla.checks.Case;
import org.ipla.prox.Constants;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.Radial;
import org.ipla.prox.internal.Vectors;

/** Generates the built-in potentials that meet (V), with their parameters spread over many orders of magnitude. */
public final class Catalogue {
    private static final int CASES = 300;
    private static final int LARGEST_ROTATED = 8;
    private static final int LARGEST_RADIAL = 50;

    public static final Subject GAUSSIANS = new Subject("gaussian", CASES, c -> testPotential(gaussian(c)));
    public static final Subject QUARTICS =
            new Subject("quartic", CASES, c -> testPotential(quartic(c, c.count("d", LARGEST_RADIAL))));
    public static final Subject POWERS =
            new Subject("power", CASES, c -> testPotential(power(c, c.count("d", LARGEST_RADIAL))));
    public static final List<Subject> ALL = List.of(GAUSSIANS, QUARTICS, POWERS);
    /** Quartics whose noise spans more than one of the generator's blocks of 256. */
    public static final Subject HIGH_DIMENSIONAL =
            new Subject("high-dimensional", 40, c -> testPotential(quartic(c, c.integer("d", 257, 600))));

    private Catalogue() {}

    /** Draws eigenvalues from λ up to λ times a condition number. */
    public static double[] spectrum(Case c, int dimension) {
        double lambda = c.logUniform("lambda", 1e-6, 1e6);
        if (dimension == 1) {
            return new double[] {lambda};
        }
        double condition = c.logUniform("condition", 1, 1e4);
        double skew = c.logUniform("skew", 0.1, 10);
        double[] spectrum =
                Vectors.of(dimension, i -> lambda * Math.pow(condition, Math.pow(i / (dimension - 1.0), skew)));
        c.hide("condition", "skew");
        return c.note("spectrum", spectrum);
    }

    /** Draws a Gaussian with a spectrum, a rotation and a mean. */
    public static Gaussian gaussian(Case c) {
        int d = c.count("d", LARGEST_ROTATED);
        double[] spectrum = spectrum(c, d);
        double[] mean = new double[d];
        if (c.flag("shifted")) {
            double distance = c.logUniform("mean.distance", 1e-2, 1e4) / Math.sqrt(spectrum[0]);
            mean = c.note("mean", Vectors.times(distance, c.direction("mean.direction", d)));
        }
        c.hide("shifted", "mean.distance", "mean.direction");
        if (d == 1 || !c.flag("rotated")) {
            return Gaussian.diagonal(spectrum, mean);
        }
        SplittableRandom random = new SplittableRandom(c.seed("rotation"));
        double[][] entries = new double[d][d];
        Arrays.stream(entries).forEach(row -> Arrays.setAll(row, j -> random.nextGaussian()));
        RealMatrix rotation = new QRDecomposition(new Array2DRowRealMatrix(entries)).getQ();
        RealMatrix precision = rotation.multiply(MatrixUtils.createRealDiagonalMatrix(spectrum))
                .multiplyTransposed(rotation);
        return Gaussian.of(precision.getData(), mean);
    }

    /** Draws |x|⁴/4 with λ = R² for some R, or |x|⁴/4 + a|x|²/2 with λ = a. */
    public static Radial quartic(Case c, int dimension) {
        return c.flag("quadratic term")
                ? stronglyConvexQuartic(c, dimension)
                : withRadius(c, Potentials.quartic(dimension), 4);
    }

    public static Radial stronglyConvexQuartic(Case c, int dimension) {
        return Potentials.quartic(dimension, c.logUniform("a", 1e-3, 1e3));
    }

    /** Draws |x|^p/p with λ = R^(p−2) for some R. */
    public static Radial power(Case c, int dimension) {
        double p = c.uniform("p", 2.2, 8);
        return withRadius(c, Potentials.power(dimension, p), p);
    }

    private static Radial withRadius(Case c, Radial potential, double p) {
        double radius =
                c.logUniform("R", Math.pow(1e-4, 1 / Math.max(2, p - 2)), Math.pow(1e2, 1 / Math.max(2, p - 2)));
        Constants constants = potential.constants().withTails(Math.pow(radius, p - 2), radius);
        return new Radial(potential.dimension(), potential.profile(), constants);
    }

    /** Returns a built-in potential with its sharp constants, and a width to suit their curvature. */
    public static TestPotential testPotential(Potential potential) {
        Constants constants = SharpConstants.of(potential);
        double stiffness = potential instanceof Gaussian ? constants.curvature() : Math.max(1, constants.curvature());
        double[] widths = Vectors.filled(potential.dimension(), 1 / Math.sqrt(stiffness));
        return new TestPotential(potential, constants.minimiser().orElseThrow(), widths, constants);
    }
}
