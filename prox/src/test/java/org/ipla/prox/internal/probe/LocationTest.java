package org.ipla.prox.internal.probe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Model;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.internal.probe.Descent.Point;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class LocationTest {
    private static final List<String> SHAPES =
            List.of("T^2/2", "abs(T)", "T^4/4 - T^2", "T^2/50 + 8*cos(3*T)", "2*log(1 + T^2)", "exp(T) - T");

    static LongStream seeds() {
        return LongStream.range(0, 40);
    }

    /** Kinks, wells and long tails, in mixed units, with or without a wall. */
    @ParameterizedTest
    @MethodSource("seeds")
    void vFallsAlongEveryPath(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        StringBuilder text = new StringBuilder("parameter a, b, c\nV = 0");
        for (String name : List.of("a", "b", "c")) {
            String t = "(" + name + "/1e" + random.nextInt(-6, 7) + " - " + random.nextInt(20) + ")";
            text.append(" + ").append(SHAPES.get(random.nextInt(SHAPES.size())).replace("T", t));
        }
        text.append(random.nextBoolean() ? "\nsubject to a <= 0" : "");
        Potential v = Model.parse(text.toString(), Map.of()).potential();

        Location location = Location.search(v, null);

        List<Double> values =
                location.path().stream().map(point -> v.value(point.x())).toList();
        assertThat(values).as("%s", text).doesNotHaveDuplicates().allMatch(Double::isFinite);
        assertThat(values).isSortedAccordingTo((higher, lower) -> Double.compare(lower, higher));
        assertThat(location.path().stream().map(Point::value)).containsExactlyElementsOf(values);
        assertThat(Integrability.whyImproper(location)).as("%s", text).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "1e-6, 0", "1e6, 0", "1, 1e8"})
    void theLargestSdIsFoundAlongAnObliqueDirection(double unit, double mean) {
        // The eigenvalues are 2 − 1e-4 and 1e-4, over the unit squared.
        double a = 1 / (unit * unit);
        Gaussian target = Gaussian.of(new double[][] {{a, 0.9999 * a}, {0.9999 * a, a}}, new double[] {mean, -mean});
        assertThat(Location.search(target, null).largestSd()).isCloseTo(100 * unit, withinPercentage(5));
    }

    @Test
    void aStartOutsideTheSupportIsPassedOver() {
        // x − 2 log x is least at 2. The descent stops once a round gains under 0.1.
        Location location = Location.search(Potentials.separable(1, "x-2*log(x)"), new double[] {-1});
        assertThat(location.bottom().value()).isBetween(2 - 2 * Math.log(2), 2.1 - 2 * Math.log(2));
    }

    @Test
    void aRayFindsAWallAndAGaussiansSd() {
        Probe gamma = new Probe(Potentials.separable(1, "x-2*log(x)"));
        Ray.Wall wall =
                new Ray(gamma, new double[] {1}, 1, new double[] {-1}).wall(3).orElseThrow();
        assertThat(wall.inside()[0]).isBetween(Double.MIN_VALUE, Math.ulp(1.0));

        Probe normal = new Probe(Potentials.separable(1, "(x/3)^2/2"));
        assertThat(new Ray(normal, new double[] {0}, 0, new double[] {1})
                        .slice()
                        .width())
                .isCloseTo(3, withinPercentage(1e-10));
    }
}
