package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ipla.checks.internal.law.Fixtures.Counted;
import org.ipla.checks.internal.law.Scan.Well;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Energies made of parabolas, whose wells are known. */
class ScanTest {
    @ParameterizedTest
    @ValueSource(doubles = {-3e7, 0.37, 5e11})
    void aWellHasItsPlaceDepthAndWidth(double centre) {
        for (boolean convex : new boolean[] {false, true}) {
            Scan scan = new Scan(parabola(centre, 3, -7), convex, new Work());
            assertThat(scan.wells()).singleElement().satisfies(well -> {
                // Values place a minimum to the root of their rounding.
                assertThat(well.position()).isCloseTo(centre, within(3e-7 + Math.ulp(centre)));
                assertThat(well.energy()).isCloseTo(-7, within(1e-9));
                assertThat(well.width()).isBetween(1.5, 3.0);
            });
        }
    }

    @Test
    @Tag("slow")
    void aWellTooNarrowToSeeFromTheOriginIsFoundFromAHintBesideIt() {
        DoubleUnaryOperator energy = lowest(parabola(0, 1e3, 0), parabola(1234.5678, 1e-6, -1));
        assertThat(places(new Scan(energy, false, new Work()))).hasSize(1);
        assertThat(places(new Scan(energy, false, new Work(), 1234.5678)))
                .containsExactly(new double[] {1234.5678, 0}, within(1e-4));

        DoubleUnaryOperator far = lowest(parabola(0, 1, 0), parabola(-1234.5678, 1e-6, -1));
        assertThat(places(new Scan(far, false, new Work()))).hasSize(1);
        assertThat(places(new Scan(far, false, new Work(), -1234.5)))
                .containsExactly(new double[] {-1234.5678, 0}, within(1e-6));
    }

    @Test
    @Tag("slow")
    void eachWellIsAnAnchorForItsNeighbours() {
        // From the origin, samples near 1e9 are a million apart.
        DoubleUnaryOperator energy =
                lowest(parabola(1e9, 1, 0), parabola(1e9 + 500, 0.01, 1), parabola(1e9 + 500.2, 1e-4, 2));
        assertThat(places(new Scan(energy, false, new Work())))
                .containsExactly(new double[] {1e9, 1e9 + 500, 1e9 + 500.2}, within(1e-6));
    }

    @Test
    void aWellNearAnAnchorCostsNoSecondScan() {
        int once = new Scan(parabola(0, 1, 0), false, new Work()).size();
        assertThat(new Scan(parabola(4, 1, 0), false, new Work(), 30).size()).isLessThan(once + 5);
        assertThat(new Scan(parabola(4000, 1000, 0), false, new Work(), -30_000).size())
                .isLessThan(once + 5);
        assertThat(new Scan(parabola(40, 1, 0), false, new Work()).size()).isGreaterThan(3 * once / 2);
        assertThat(new Scan(parabola(40, 1, 0), true, new Work(), 1e6).size()).isLessThan(100);
    }

    @Test
    void aDipCountsFromADepthOfAQuarter() {
        // Beside the deeper well, the barrier is where the parabolas cross: at a height of 0.18, and of 0.32.
        assertThat(places(new Scan(lowest(parabola(0, 1, 0), parabola(1.2, 1, 0)), false, new Work())))
                .hasSize(1);
        assertThat(places(new Scan(lowest(parabola(0, 1, 0), parabola(1.6, 1, 0)), false, new Work())))
                .hasSize(2);
        assertThat(places(new Scan(lowest(parabola(0, 1, 1e12), parabola(1.6, 1, 1e12)), false, new Work())))
                .as("below the rounding of a large constant")
                .hasSize(1);
    }

    @Test
    void ofManyWellsTheDeepestAreKept() {
        Scan scan = new Scan(
                x -> Math.abs(x) > 150.4 ? Math.abs(x) : x / 1000 - Math.cos(2 * Math.PI * x) * (1 + (x + 150) / 100),
                false,
                new Work());
        assertThat(IntStream.range(0, scan.wells().size()).map(i -> (int) Math.rint(places(scan)[i])))
                .hasSize(200)
                .startsWith(150, 149)
                .endsWith(-49);
    }

    @Test
    void aBoundaryIsTheLastDoubleInside() {
        assertThat(Scan.boundary(x -> x < 0.3, -5, 7)).isEqualTo(Math.nextDown(0.3));
        assertThat(Scan.boundary(x -> x >= -1e9, -1, -1e12)).isEqualTo(-1e9);
        assertThat(Scan.boundary(x -> x >= 0, 3, -7)).isZero();
        assertThat(Scan.boundary(x -> x < 0.3, -1, 1)).isEqualTo(Math.nextDown(0.3));
    }

    @Test
    void eachPointIsSampledOnceAndKeptInOrder() {
        Counted energy = new Counted(1000, x -> x < 7.25 || x > 7.5 ? Double.POSITIVE_INFINITY : Math.abs(x - 7.375));
        Scan scan = new Scan(energy, true, new Work(), 7.375, 1, 1, 0);
        assertThat(places(scan)).as("a hint is a sample").containsExactly(7.375);
        assertThat(IntStream.range(0, scan.size()).mapToObj(scan::point))
                .isSorted()
                .doesNotHaveDuplicates();

        assertThat(energy.points).filteredOn(x -> x == 0 || x == 1).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, 1})
    void withinItsWidthTheEnergyRisesByLessThanAHalfOnTheFlatterSide(double side) {
        DoubleUnaryOperator lopsided = x -> side * x > 0 ? x * x / 2 : 50 * x * x;
        assertThat(new Scan(lopsided, true, new Work()).wells()).containsExactly(new Well(0, 0, 0.5));
        assertThat(new Scan(x -> 1e17 + x * x / 2, true, new Work())
                        .wells()
                        .get(0)
                        .width())
                .as("or by one rounding")
                .isBetween(2.0, 8.0);
    }

    @Test
    void aGoldenSectionKeepsItsBestPointAndShrinksOnAPlateau() {
        assertThat(Scan.lowest(new Counted(11, x -> 1), 0, 1, 3, 10)).isEqualTo(1);
        assertThat(Scan.lowest(x -> Math.min(0, Math.abs(x - 1.1) - 0.08), 0, 1, 3, 50))
                .isCloseTo(1.1, within(1e-9));
    }

    @Test
    void aHintAndAWellOppositeItAreEachAnAnchor() {
        DoubleUnaryOperator energy = x -> Math.min(
                Math.abs(x - 1234), Math.min(1e6 * Math.abs(x + 1234.5678) - 2, 1e4 * Math.abs(x - 1234.3) - 1));
        assertThat(places(new Scan(energy, false, new Work(), -1234.5)))
                .containsExactly(new double[] {-1234.5678, 1234.3, 1234}, within(1e-9));
    }

    @Test
    void aDipOfExactlyAQuarterIsNoWell() {
        assertThat(new Scan(x -> Math.abs(x) > 3 ? Math.abs(x) : Math.abs(x) < 1 ? 0.25 : 0, true, new Work(), -2, 2)
                        .wells())
                .hasSize(1);
    }

    @Test
    void roundingIsMeasuredWhereAtLeastTwoProbesAreFinite() {
        Well well = new Well(0, 0, 1);
        assertThat(Roundoff.near(well, x -> x > 1 ? (float) (x * x) : Double.NaN))
                .isBetween(0x1p-26, 0x1p-20);
        assertThat(Roundoff.near(well, x -> x > 1.5 ? (float) (x * x) : Double.NaN))
                .isZero();
        assertThat(Roundoff.near(well, x -> Math.rint(x * x * 1000) / 1000))
                .as("a staircase")
                .isBetween(2.5e-4, 4e-3);
    }

    private static double[] places(Scan scan) {
        return scan.wells().stream().mapToDouble(Well::position).toArray();
    }

    private static DoubleUnaryOperator parabola(double centre, double sd, double bottom) {
        return x -> bottom + (x - centre) / sd * ((x - centre) / sd) / 2;
    }

    private static DoubleUnaryOperator lowest(DoubleUnaryOperator... parts) {
        return x -> Arrays.stream(parts)
                .mapToDouble(part -> part.applyAsDouble(x))
                .min()
                .orElseThrow();
    }
}
