package org.ipla.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.function.ConvexFunctions;
import org.ipla.prox.function.SplitPotential;
import org.junit.jupiter.api.Test;

/** PGLA and MYULA, as their papers define them, on F = 3|x − 1|²/2 and G = 2|x|₁. The prox of G is a soft threshold. */
class SplitKernelsTest {
    private static final double TAU = 0.1;
    private static final double[] START = {4, -3, 0.05};
    private static final Gaussian F = Gaussian.diagonal(new double[] {3, 3, 3}, new double[] {1, 1, 1});
    private static final Potential V = SplitPotential.of(F, ConvexFunctions.weightedL1(2, 2, 2));
    private static final List<Scheme> BOTH = List.of(Scheme.PGLA, Scheme.MYULA);

    @Test
    void pglaTakesTheProxAfterTheNoise() {
        assertStep(Scheme.PGLA.sampler(TAU).kernel(V), SplitKernelsTest::descent, x -> threshold(x, TAU));
    }

    @Test
    void myulaDescendsOnTheEnvelope() {
        double s = 0.4;
        assertStep(
                Scheme.MYULA.sampler(Ipla.of(TAU, 1e-9).withSmoothing(s)).kernel(V),
                x -> descent(x) - TAU / s * (x - threshold(x, s)),
                x -> x);
    }

    @Test
    void withoutASplitBothAreUla() {
        for (Scheme scheme : BOTH) {
            assertStep(scheme.sampler(TAU).kernel(F), SplitKernelsTest::descent, x -> x);
        }
    }

    @Test
    void theLargestProxErrorIsKept() {
        Kernel kernel = Scheme.PGLA
                .sampler(Ipla.of(TAU, 1).withProx(g -> (x, tau, delta, out) -> x[0] > 10 ? 0.5 : 0.25))
                .kernel(V);
        kernel.step(new double[] {100, 0, 0}, Noise.of(1, 1));
        kernel.step(new double[] {-100, 0, 0}, Noise.of(1, 1));
        assertThat(kernel.maxProxError()).isEqualTo(0.5);
    }

    @Test
    void aUsersSolverIsGivenGAlone() {
        List<Potential> given = new ArrayList<>();
        Scheme.PGLA
                .sampler(Ipla.of(TAU, 1).withProx(g -> {
                    given.add(g);
                    return (x, tau, delta, out) -> 0;
                }))
                .kernel(V);
        double[] slope = new double[given.get(0).dimension()];
        given.get(0).gradient(START, slope);
        assertThat(slope).containsExactly(2, -2, 2);
        assertThat(given.get(0).value(START)).isCloseTo(14.1, within(1e-14));
    }

    @Test
    void aModelledErrorIsRefusedUnlessItIsZero() {
        for (Scheme scheme : BOTH) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> scheme.sampler(Ipla.of(TAU, 0.1).withError(ProxError.CONSTANT))
                            .kernel(V))
                    .withMessageContaining("no modelled prox error");
            assertThat(scheme.sampler(Ipla.of(TAU, 0).withError(ProxError.CONSTANT))
                            .kernel(V))
                    .isNotNull();
        }
    }

    @Test
    void aGradientThatIsNotFiniteIsBlamedOnAWallOrOnDivergence() {
        assertFailsAt("x - sqrt(x)", -1, "the smooth part of V is not finite at (-1)");
        assertFailsAt("x^8", 1e50, "it diverged");
        assertFailsAt("x - sqrt(x)", 0, "or met a pole");
    }

    private static void assertFailsAt(String smooth, double start, String cause) {
        Kernel kernel = Scheme.PGLA
                .sampler(TAU)
                .kernel(SplitPotential.of(Potentials.separable(1, smooth), ConvexFunctions.l1(1)));
        assertThatThrownBy(() -> kernel.step(new double[] {start}, Noise.of(1, 1)))
                .hasMessageContaining(cause);
    }

    private static void assertStep(Kernel kernel, DoubleUnaryOperator beforeNoise, DoubleUnaryOperator afterNoise) {
        double[] expected = Arrays.stream(START).map(beforeNoise).toArray();
        Noise.of(1, 1).addNormal(expected, Math.sqrt(2 * TAU));
        double[] x = START.clone();
        kernel.step(x, Noise.of(1, 1));
        assertThat(x).containsExactly(Arrays.stream(expected).map(afterNoise).toArray(), within(1e-14));
    }

    private static double descent(double x) {
        return x - TAU * 3 * (x - 1);
    }

    private static double threshold(double x, double step) {
        return Math.signum(x) * Math.max(0, Math.abs(x) - 2 * step);
    }
}
