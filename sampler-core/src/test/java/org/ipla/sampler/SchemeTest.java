package org.ipla.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.AtomicBoolean;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.prox.function.ConvexFunctions;
import org.ipla.prox.function.SplitPotential;
import org.ipla.sampler.internal.Driven;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a scheme says about itself is what its kernel does. */
class SchemeTest {
    @ParameterizedTest
    @MethodSource("org.ipla.sampler.Scheme#all")
    void theTraitsDescribeTheKernel(Scheme scheme) {
        AtomicBoolean askedForGradient = new AtomicBoolean();
        AtomicBoolean askedForProx = new AtomicBoolean();
        Gaussian gaussian = Gaussian.standard(2);
        Potential watched = new Potential() {
            @Override
            public int dimension() {
                return 2;
            }

            @Override
            public double value(double[] x) {
                return gaussian.value(x);
            }

            @Override
            public void gradient(double[] x, double[] out) {
                askedForGradient.set(true);
                gaussian.gradient(x, out);
            }
        };
        Kernel kernel = scheme.sampler(Ipla.of(0.1, 1e-6).withProx(potential -> {
                    askedForProx.set(true);
                    return Prox.of(potential);
                }))
                .kernel(scheme.usesSplit() ? SplitPotential.of(watched, ConvexFunctions.l1(2)) : watched);
        kernel.step(new double[] {1, 2}, Noise.of(1, 1));
        assertThat(askedForProx.get()).isEqualTo(scheme.hasProx());
        assertThat(askedForGradient.get()).isEqualTo(scheme.usesGradient());
        assertThat(kernel.acceptanceRate().isPresent()).isEqualTo(scheme.isMetropolis());
        assertThat(scheme.isMetropolis() || scheme.isFile() || kernel instanceof Driven)
                .as("coupled chains can measure its bias")
                .isTrue();
        assertThat(Scheme.named(scheme.toString())).isSameAs(scheme);
    }

    @Test
    void anUnknownNameIsRefusedWithTheKnownOnes() {
        assertThat(Scheme.named("Random-Walk")).isSameAs(Scheme.RWM);
        assertThatThrownBy(() -> Scheme.named("nuts")).hasMessageContainingAll("nuts", "ipla, ula, tula, mala, rwm");
    }
}
