package org.ipla.prox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ipla.prox.internal.Vectors;

class GinzburgLandauTest {
    @Example
    void theValueIsThePapers() {
        double[] x = new double[125];
        Arrays.setAll(x, i -> Math.sin(i * i));
        // The paper's formula in NumPy, with numpy.roll for the differences.
        assertThat(Potentials.ginzburgLandau(5, 2, 0.1, 0.5).value(x)).isCloseTo(18.991565555319525, within(1e-12));
    }

    @Property(tries = 100, seed = "1")
    void theDerivativesAreThoseOfTheValue(@ForAll long seed) {
        Random random = new Random(seed);
        HasHessian potential = lattice(random, 3 * random.nextDouble());
        double[] x = point(random, potential, 1);
        double[] v = point(random, potential, 1);
        double[] w = point(random, potential, 1);
        double[] product = Vectors.filled(x.length, Double.NaN);
        potential.hessianTimes(x, v, product);
        // Each side sums at most 125 terms below 1e4.
        assertThat(Vectors.dot(gradient(potential, x), v))
                .isCloseTo(slope(t -> potential.value(Vectors.along(x, t, v))), within(1e-9));
        assertThat(Vectors.dot(product, w))
                .isCloseTo(slope(t -> Vectors.dot(gradient(potential, Vectors.along(x, t, v)), w)), within(1e-9));
    }

    @Property(tries = 1000, seed = "1")
    void theDeclaredConstantsHold(@ForAll long seed) {
        Random random = new Random(seed);
        double upsilon = random.nextBoolean() ? 1 : 2 * random.nextDouble();
        Potential potential = lattice(random, upsilon);
        Constants constants = potential.constants();
        assertThat(Vectors.norm(gradient(potential, constants.minimiser().orElseThrow())))
                .isLessThan(1e-11);
        assertThat(constants.whyOutsideV().isPresent()).isEqualTo(upsilon > 1);
        double[] x = point(random, potential, Math.pow(10, random.nextDouble(-2, 1)));
        double[] y = point(random, potential, Math.pow(10, random.nextDouble(-2, 1)));
        double[] h = Vectors.minus(x, y);
        double curvature = 2
                * (potential.value(x) - potential.value(y) - Vectors.dot(gradient(potential, y), h))
                / Vectors.dot(h, h);
        assertThat(curvature).isGreaterThan(constants.curvature());
        if (upsilon <= 1) {
            Constants.Tails tails = constants.tails().orElseThrow();
            Constants.Growth growth = constants.growth().orElseThrow();
            double weight = 1 + Vectors.dot(x, x) + Vectors.dot(y, y);
            assertThat(curvature)
                    .isBetween(Vectors.norm(y) > tails.radius() ? tails.lambda() : 0, 2 * growth.cV() * weight);
            assertThat(Vectors.distance(gradient(potential, x), gradient(potential, y)))
                    .isLessThan(growth.lipschitz() * weight * Vectors.norm(h));
        }
    }

    @Example
    void degenerateParametersAreNamed() {
        assertThat(Potentials.ginzburgLandau(2, 1, 0, 1).constants().whyOutsideV())
                .isPresent();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Potentials.ginzburgLandau(5, 1, 0.1, 0))
                .withMessageContaining("varsigma must be above 0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Potentials.ginzburgLandau(5, 2, -1, 0.5))
                .withMessageContaining("varkappa");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Potentials.ginzburgLandau(2000, 2, 0.1, 0.5))
                .withMessageContaining("side");
    }

    private static HasHessian lattice(Random random, double upsilon) {
        return Potentials.ginzburgLandau(
                1 + random.nextInt(5), upsilon, random.nextDouble(0.01, 2), random.nextDouble(0.1, 2));
    }

    private static double[] point(Random random, Potential potential, double scale) {
        return random.doubles(potential.dimension(), -scale, scale).toArray();
    }

    private static double[] gradient(Potential potential, double[] x) {
        double[] out = Vectors.filled(x.length, Double.NaN);
        potential.gradient(x, out);
        return out;
    }

    /** The five-point rule, which is exact for a quartic. */
    private static double slope(DoubleUnaryOperator f) {
        return (8 * (f.applyAsDouble(1) - f.applyAsDouble(-1)) - (f.applyAsDouble(2) - f.applyAsDouble(-2))) / 12;
    }
}
