package org.ipla.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potential;
import org.ipla.prox.function.ConvexFunctions;
import org.ipla.prox.function.SplitPotential;
import org.ipla.sampler.internal.Driven;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The other ways to take a step, by which a bias is measured, agree with the step itself. */
class UnadjustedKernelsTest {
    private static final double TAU = 0.3;
    private static final double ROUNDING = 1e-13;
    private static final Gaussian GAUSSIAN = Gaussian.diagonal(new double[] {3, 3}, new double[2]);

    static Stream<Scheme> unadjusted() {
        return Scheme.all().stream().filter(scheme -> !scheme.isMetropolis() && !scheme.isFile());
    }

    @ParameterizedTest
    @MethodSource("unadjusted")
    void aKernelThatIsHandedItsNormalsTakesTheSameSteps(Scheme scheme) {
        Potential target = scheme.usesSplit() ? SplitPotential.of(GAUSSIAN, ConvexFunctions.l1(2)) : GAUSSIAN;
        Kernel free = scheme.sampler(TAU).kernel(target);
        Driven driven = (Driven) scheme.sampler(TAU).kernel(target);
        Noise noise = Noise.of(1, 1);
        Noise twin = Noise.of(1, 1);
        double[] x = {4, -3};
        double[] y = x.clone();
        double[] normals = new double[2];
        for (int k = 0; k < 3; k++) {
            free.step(x, noise);
            twin.fillNormal(normals);
            driven.step(y, normals, twin);
            assertThat(y).containsExactly(x, within(ROUNDING));
        }
    }

    /** The θ-method is X′ + τ∇V(X′)/2 = X − τ∇V(X)/2 + Z. A first step leaves out the explicit half. */
    @Test
    void theTrapezoidIsTheThetaMethodAndStartsAfreshWhereItIsPut() {
        double half = 3 * TAU / 2;
        Kernel kernel = Scheme.TRAPEZOID.sampler(Ipla.of(TAU, 1e-9)).kernel(GAUSSIAN);
        Noise noise = Noise.of(1, 1);
        Noise twin = Noise.of(1, 1);
        for (double[] x : new double[][] {{4, -3}, {-8, 1}}) {
            for (int k = 0; k < 3; k++) {
                double kept = k == 0 ? 1 : 1 - half;
                double[] side = {kept * x[0], kept * x[1]};
                twin.addNormal(side, Math.sqrt(2 * TAU));
                kernel.step(x, noise);
                assertThat(new double[] {(1 + half) * x[0], (1 + half) * x[1]}).containsExactly(side, within(ROUNDING));
            }
        }
        assertThat(kernel.maxProxError()).isPositive().isLessThan(ROUNDING);
    }
}
