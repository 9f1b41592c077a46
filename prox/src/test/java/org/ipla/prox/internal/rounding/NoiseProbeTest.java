package org.ipla.prox.internal.rounding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.ipla.prox.internal.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fields whose third differences are known by hand. A stretch has four points, at 1 to 4 times its spacing. */
class NoiseProbeTest {
    private static final double ANYWHERE = Double.POSITIVE_INFINITY;

    private final List<Double> shares = new ArrayList<>();

    @Test
    void aMoveGoesOutOrHalfAsFarInByTheThueMorseSigns() {
        List<double[]> points = new ArrayList<>();
        double[] y = {2, 6, -2, -6};
        new NoiseProbe(4, point -> {
                    points.add(Vectors.times(1e12, Vectors.minus(point, y)));
                    return new double[4];
                })
                .measure(y, 2, ANYWHERE);
        // The middle stretch begins at 1e-12 of |y| + 2, and each coordinate is rounded by at most 4.5e-16.
        assertThat(points.get(4)).containsExactly(new double[] {4, -4, 2, -8}, within(4.5e-4));
    }

    /** The last rows grow from stretch to stretch, but by less than a smooth bend does. */
    @ParameterizedTest
    @CsvSource({
        "3, 2, 1, 3",
        "1, 3, 2, 3",
        "1, 100, 2, 32",
        "1, 2, 1000, 32",
        "0, 1, 1000, 16",
        "1, 5, 80, 80",
        "1, 4.3, 1000, 68.8"
    })
    void theLargestOfThreeStretchesCountsUnlessItStandsAlone(double near, double middle, double far, double noise) {
        double[] differences = {near, middle, far};
        assertThat(measure(share -> shares.size() % 4 == 1 ? differences[shares.size() / 4] : 0, ANYWHERE))
                .isEqualTo(noise);
        assertThat(shares).hasSize(12);
    }

    @Test
    void aSmoothBendIsFollowedDownToTheSpacingOfDoubles() {
        // The third difference of t³ is 6h³, and the widest of the last three stretches counts, up to 16 times the
        // next.
        double noise = measure(share -> Math.pow(share, 3), ANYWHERE);
        double last = shares.get(shares.size() - 4);
        assertThat(last).isBetween(2 * EPSILON, 4.3 * 2 * EPSILON);
        assertThat(noise).isCloseTo(16 * 6 * Math.pow(4.3 * last, 3), withinPercentage(1e-6));
    }

    @Test
    void aWallIsLeftBehind() {
        assertThat(measure(share -> share > 1e-12 ? Double.NaN : 7, ANYWHERE)).isZero();
        assertThat(shares).hasSize(20);
    }

    @ParameterizedTest
    @CsvSource({"1, 1.72e-11", "1e-12, 1e-12"})
    void theStretchesEndWhereTheFieldIsKnownToBend(double straightShare, double farthest) {
        measure(share -> 0, straightShare);
        assertThat(shares.get(11)).isCloseTo(farthest, withinPercentage(1e-9));
    }

    @Test
    void onAWallEachCoordinateMovesAloneAndOnlyInward() {
        // The field is (y₁, 128 y₂) where y₁ ≥ 1. So y₁ moves by 16ε one way, and y₂ by 32ε both ways.
        NoiseProbe probe = new NoiseProbe(2, y -> new double[] {y[0] >= 1 ? y[0] : Double.NaN, 128 * y[1]});
        assertThat(probe.responseOnWall(new double[] {1, 2}, new double[] {1, 256}))
                .isEqualTo((16 + 2 * 128 * 32) * EPSILON);
    }

    private double measure(DoubleUnaryOperator field, double straightShare) {
        return new NoiseProbe(1, point -> {
                    shares.add(point[0]);
                    return new double[] {field.applyAsDouble(point[0])};
                })
                .measure(new double[1], 1, straightShare);
    }
}
