package org.ipla.prox;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.DiagonalMatrix;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/** For every solver: true error ≤ reported bound ≤ δ, against {@link HighPrecision}, down to the rounding floor. */
class CertificateTest {
    private static final double EPSILON = Math.ulp(1.0);

    enum Solver {
        OWN,
        NEWTON_CG,
        GRADIENT_ONLY;

        Prox on(HasHessian potential) {
            return switch (this) {
                case OWN -> Prox.of(potential);
                case NEWTON_CG -> Prox.newtonCg(potential);
                case GRADIENT_ONLY -> Prox.gradientOnly(potential);
            };
        }
    }

    @Property(tries = 600, seed = "1")
    void powers(@ForAll Solver solver, @ForAll long seed) {
        Random random = new Random(seed);
        int p = 2 + random.nextInt(7);
        double a = p == 4 && random.nextBoolean() ? scale(random, -3, 3) : 0;
        double[] x = point(random, (int) scale(random, 0, 2.5), scale(random, -6, 8));
        double tau = scale(random, -8, 6);
        Radial potential = p == 4 ? Potentials.quartic(x.length, a) : Potentials.power(x.length, p);
        BigDecimal[] truth = HighPrecision.radial(x, tau, r -> r.pow(p - 1).add(r.multiply(new BigDecimal(a))));
        // At the prox τ|∇V| ≤ |x|, and the Hessian's term is at most p times that.
        assertCertified(solver.on(potential), x, tau, truth, p * length(x), random);
    }

    @Property(tries = 600, seed = "1")
    void stiffGaussians(@ForAll Solver solver, @ForAll long seed) {
        Random random = new Random(seed);
        int d = 1 + random.nextInt(16);
        double smallest = scale(random, -3, 3);
        double decades = 8 * random.nextDouble();
        double[] spectrum =
                random.doubles(d).map(u -> smallest * Math.pow(10, decades * u)).toArray();
        double[][] precision =
                random.nextBoolean() ? rotated(spectrum, random) : new DiagonalMatrix(spectrum).getData();
        double[] mean = point(random, d, random.nextBoolean() ? 0 : scale(random, -2, 4));
        double[] x = point(random, d, scale(random, -3, 6));
        double tau = scale(random, -6, 4);
        double stiffness = 1 + tau * Arrays.stream(spectrum).max().orElseThrow();
        BigDecimal[] truth = HighPrecision.gaussian(precision, mean, x, tau);
        Prox prox = solver.on(Gaussian.of(precision, mean));
        assertCertified(prox, x, tau, truth, stiffness * (length(x) + 2 * length(mean)), random);
    }

    @Property(tries = 300, seed = "1")
    void separableWithKinksInTheHessian(@ForAll Solver solver, @ForAll long seed) {
        Random random = new Random(seed);
        double[] x = point(random, 1 + random.nextInt(8), scale(random, -2, 5));
        double tau = scale(random, -4, 4);
        Profile huber = new Profile() {
            @Override
            public double value(double t) {
                return Math.abs(t) < 1 ? t * t / 2 : Math.abs(t) - 0.5;
            }

            @Override
            public double slope(double t) {
                return Math.max(-1, Math.min(1, t));
            }

            @Override
            public double curvature(double t) {
                return Math.abs(t) < 1 ? 1 : 0;
            }
        };
        BigDecimal[] truth =
                HighPrecision.separable(x, tau, t -> t.min(BigDecimal.ONE).max(BigDecimal.ONE.negate()), 0);
        assertCertified(solver.on(new Separable(x.length, huber, Constants.none())), x, tau, truth, length(x), random);
    }

    /** {@code size} is |x| + τ|∇V| + τ‖∇²V‖|y| or more: what the rounding floor is proportional to. */
    static void assertCertified(Prox prox, double[] x, double tau, BigDecimal[] truth, double size, Random random) {
        double[] out = new double[x.length];
        double best = prox.approximate(x, tau, 0, out);
        assertThat(HighPrecision.distance(out, truth))
                .as("true error at the floor")
                .isLessThanOrEqualTo(best);
        assertThat(best).as("the floor").isLessThanOrEqualTo((64 + 4.0 * x.length) * EPSILON * size);

        for (double delta : new double[] {best, best * scale(random, 0, 14)}) {
            double[] inPlace = x.clone();
            double bound = prox.solve(inPlace, tau, delta, inPlace);
            assertThat(bound).isBetween(HighPrecision.distance(inPlace, truth), delta);
        }
    }

    static double scale(Random random, double fromDecade, double toDecade) {
        return Math.pow(10, fromDecade + (toDecade - fromDecade) * random.nextDouble());
    }

    static double[] point(Random random, int dimension, double scale) {
        double[] x = new double[dimension];
        Arrays.setAll(x, i -> scale * random.nextGaussian());
        return x;
    }

    static double length(double[] x) {
        return Math.sqrt(Arrays.stream(x).map(t -> t * t).sum());
    }

    static double[][] rotated(double[] spectrum, Random random) {
        double[][] entries = new double[spectrum.length][];
        Arrays.setAll(entries, i -> point(random, spectrum.length, 1));
        RealMatrix rotation = new QRDecomposition(new Array2DRowRealMatrix(entries)).getQ();
        RealMatrix matrix = rotation.multiply(new DiagonalMatrix(spectrum)).multiply(rotation.transpose());
        return matrix.add(matrix.transpose()).scalarMultiply(0.5).getData();
    }
}
