package org.ipla.sampler.internal.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ipla.prox.Gaussian;
import org.ipla.prox.internal.probe.Preconditioner;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;
import org.ipla.sampler.Sampler;
import org.junit.jupiter.api.Test;

/** A move and a jump against their formulas, on the line, with V = x²/50 and three wells that do not fit it. */
class JumpKernelTest {
    private static final double[] CENTRES = {-4, 0, 5};
    private static final double[] WIDTHS = {0.5, 1, 2};
    private static final double[] MASSES = {0.1, 0.3, 0.6};
    // Half of a well's mass, and a sixth.
    private static final double[] CHANCES = {13 / 60.0, 19 / 60.0, 28 / 60.0};
    private static final int STEPS = 400;

    @Test
    void aMoveKeepsToItsCellAndAJumpPassesItsMetropolisTest() {
        List<Cells.Gaussian> wells = IntStream.range(0, 3)
                .mapToObj(j -> new Cells.Gaussian(
                        Preconditioner.at(new double[] {CENTRES[j]}).scaledBy(new double[] {WIDTHS[j]}),
                        Math.log(MASSES[j])))
                .toList();
        List<Sampler> local = IntStream.range(0, 3)
                .<Sampler>mapToObj(j -> potential -> (x, noise) -> x[0] += move(j, noise))
                .toList();
        Kernel kernel = new JumpKernel(Gaussian.diagonal(new double[] {0.04}, new double[1]), wells, local);
        assertThat(kernel.acceptanceRate()).isEmpty();
        Noise noise = Noise.of(1, 1);
        Noise twin = Noise.of(1, 1);
        double[] x = {0};
        int moves = 0;
        for (int k = 0; k < STEPS; k++) {
            int from = cell(x[0]);
            double proposal = x[0] + move(from, twin);
            boolean isMoved = proposal != x[0] && cell(proposal) == from;
            moves += isMoved ? 1 : 0;
            double expected = jump(isMoved ? proposal : x[0], from, twin);
            kernel.step(x, noise);
            assertThat(x[0]).isCloseTo(expected, within(1e-13));
        }
        assertThat(kernel.acceptanceRate()).hasValue((double) moves / STEPS);
    }

    /** One move in four stands still, as a rejected one does. */
    private static double move(int cell, Noise noise) {
        return noise.uniform() < 0.25 ? 0 : WIDTHS[cell] * 4 * (noise.uniform() - 0.5);
    }

    private static double jump(double x, int from, Noise noise) {
        double u = noise.uniform();
        int to = u < CHANCES[0] ? 0 : u < CHANCES[0] + CHANCES[1] ? 1 : 2;
        double y = CENTRES[to] + WIDTHS[to] / WIDTHS[from] * (x - CENTRES[from]);
        double ratio = Math.exp((x * x - y * y) / 50) * WIDTHS[to] / WIDTHS[from] * CHANCES[from] / CHANCES[to];
        return to != from && cell(y) == to && noise.uniform() < ratio ? y : x;
    }

    private static int cell(double x) {
        return Collections.max(
                List.of(0, 1, 2),
                Comparator.comparingDouble(j ->
                        Math.log(MASSES[j] / WIDTHS[j]) - Math.pow((x - CENTRES[j]) / WIDTHS[j], 2) / 2));
    }
}
