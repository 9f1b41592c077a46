package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.ipla.checks.internal.law.Domain.Interval;
import org.ipla.prox.Model;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A wall is told from an overflow, on either side and under any constant in V. */
class DomainTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    // Its end is at a height of 1000, and is no short decimal.
    private static final double FAR = Math.sqrt(2000);

    @ParameterizedTest
    @Tag("slow")
    @ValueSource(doubles = {-1, 1})
    void aLowEndAnExpressionsEndAndAPoleAreWalls(double side) {
        assertThat(domain(x -> side * x > Math.PI ? INFINITY : 5000 + x * x / 2).walls())
                .containsExactly(side * Math.PI);
        for (double wall : new double[] {50, FAR}) {
            String v = "x^2/2 + sqrt(" + wall + " - " + side + "*x)^3/1e6";
            for (Potential potential : List.of(
                    Potentials.separable(1, v),
                    Model.parse("parameter x\nV = " + v, Map.of()).potential())) {
                assertThat(Reduction.line(potential, OptionalDouble.empty())
                                .domain
                                .walls())
                        .containsExactly(side * wall);
            }
        }
        assertThat(domain(x -> side * x >= FAR ? INFINITY : 1e6 + x * x / 2 - Math.log(FAR - side * x))
                        .walls())
                .containsExactly(side * Math.nextDown(FAR));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, 1})
    void anyOtherEndIsAnOverflow(double side) {
        assertThat(domain(x -> side * x > FAR ? INFINITY : x * x / 2 - 900).hasWall())
                .isFalse();
        assertThat(domain(x -> Math.log(Math.cosh(x))).hasWall()).isFalse();
        assertThat(domain(x -> Math.exp(side * x) - side * x).hasWall()).isFalse();
    }

    @Test
    void wallsAreNamedAsTheyWereWritten() {
        assertThat(domain(x -> x > 0 && x < 2.5 ? x : INFINITY).describeWalls())
                .isEqualTo("V is infinite or undefined beyond 0 and 2.5");
    }

    @Test
    void aGapIsRefusedUnlessItIsAnOverflow() {
        assertThatThrownBy(() -> domain(x -> x > 1 && x < 2 ? INFINITY : x * x))
                .hasMessageContaining("several separate intervals");
        assertThat(domain(x -> x > FAR && x < 2 * FAR ? INFINITY : Math.abs(x) * FAR)
                        .intervals())
                .hasSize(2);
    }

    @Test
    void aPointInAGapGoesToTheNearerInterval() {
        List<Interval> three = List.of(new Interval(1, 2), new Interval(6, 7), new Interval(9, 20));
        Domain domain = new Domain(three, List.of());
        assertThat(List.of(-5.0, 4.0, 4.1, 7.9, 8.1, 30.0))
                .map(x -> three.indexOf(domain.nearest(x)))
                .containsExactly(0, 0, 1, 1, 2, 2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, 1})
    void byItsValuesAnEndIsAWallBelowAHeightOf600OrAtAPole(double side) {
        assertThat(coarse(x -> side * x > 599 ? INFINITY : Math.abs(x)).hasWall())
                .isTrue();
        assertThat(coarse(x -> side * x > 600 ? INFINITY : Math.abs(x)).hasWall())
                .isFalse();
        // Over a thousand doubles the logarithm rises by 7 times its weight, and the height is about 740.
        assertThat(coarse(x -> side * x >= 700 ? INFINITY : Math.abs(x) - Math.log(700 - side * x))
                        .hasWall())
                .isTrue();
        assertThat(coarse(x -> side * x >= 700 ? INFINITY : Math.abs(x) - 0.05 * Math.log(700 - side * x))
                        .hasWall())
                .isFalse();
    }

    private static Domain coarse(DoubleUnaryOperator energy) {
        return Domain.of(new Scan(energy, true, new Work()), x -> false, new Geometry(1));
    }

    private static Domain domain(DoubleUnaryOperator energy) {
        return Domain.of(new Scan(energy, false, new Work()), x -> false, new Geometry(1));
    }
}
