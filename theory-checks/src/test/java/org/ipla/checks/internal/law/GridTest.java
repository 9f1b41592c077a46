package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ipla.checks.internal.law.Fixtures.normalLaw;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ipla.checks.internal.law.Domain.Interval;
import org.junit.jupiter.api.Test;

/** Panels, and the polynomials on one. */
class GridTest {
    @Test
    void cutsSplitTheLatticesPanelsUnlessTheyLieOnAnEdgeOrBeyondAllPanels() {
        Grid grid = new Grid(0x1p-10, -1e300, -0x1p-11, 0x1p-10, 0x1.8p-10, 1e300);
        assertThat(LongStream.rangeClosed(0, 5).mapToDouble(n -> 1024 * grid.edge(grid.panelOf(-0x1p-10) + n)))
                .containsExactly(-1.0, -0.5, 0.0, 1.0, 1.5, 2.0);
    }

    @Test
    void aGridOfEdgesHasNoOtherButZero() {
        Grid grid = Grid.of(new double[] {-100, -1, 2});
        assertThat(grid.panelOf(2) - grid.panelOf(-100)).isEqualTo(3);
        assertThat(grid.law(-100, -1, x -> 1).panels()).isEqualTo(1);
        assertThat(new Grid(1).law(3, 5, x -> 1).panels()).isEqualTo(2);
    }

    @Test
    void onlyGapsShorterThanTheLengthAreDivided() {
        assertThat(Grid.divided(new double[] {-1, 4, 6, 20}, 4, 2)).containsExactly(-1, -0.5, 0, 4, 5, 6, 20);
    }

    /** Twelve nodes are exact up to degree 11, and their Lebesgue constant is below 6. */
    @Test
    void interpolationAndDifferentiationAreExactForAPolynomial() {
        DoubleUnaryOperator p = t -> Math.pow(t, 11) + 3 * t * t - t;
        double[] values = IntStream.range(0, Grid.NODES)
                .mapToDouble(j -> p.applyAsDouble(Grid.reference(j)))
                .toArray();
        for (double t : new double[] {-1, 0.3, Grid.reference(4)}) {
            double[] weights = new double[2 * Grid.NODES];
            Grid.addLagrange(5, t, weights, Grid.NODES);
            assertThat(IntStream.range(0, Grid.NODES)
                            .mapToDouble(j -> weights[Grid.NODES + j] * values[j])
                            .sum())
                    .isCloseTo(5 * p.applyAsDouble(t), within(1e-13));
        }
        for (int j = 0; j < Grid.NODES; j++) {
            double t = Grid.reference(j);
            assertThat(Grid.derivative(values, j)).isCloseTo(11 * Math.pow(t, 10) + 6 * t - 1, within(1e-12));
        }
    }

    @Test
    void aStartReachesNineAndAHalfDeviationsAndMustSpanAThousandDoubles() {
        assertThat(new GridStart(-6, 4).reach(new Geometry(1))).isEqualTo(new Interval(-44, 32));
        assertThat(new GridStart(-6, 4).size()).isEqualTo(10);
        assertThat(normalLaw(1, 0x1p-42).quantile(0.5)).isCloseTo(1, within(0x1p-50));
        assertThatThrownBy(() -> normalLaw(1, 0x1p-43)).hasMessageContaining("lost in rounding");
    }

    @Test
    void aCutCountsInAVastUnit() {
        Grid grid = new Grid(0x1p40, 0x1p39);
        assertThat(grid.width(0)).isEqualTo(0x1p39);
    }
}
