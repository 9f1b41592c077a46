package org.ipla.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.stream.Stream;
import org.ipla.prox.Gaussian;
import org.ipla.prox.HasHessian;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.Prox;
import org.ipla.prox.composite.Blur;
import org.ipla.prox.composite.Composite;
import org.ipla.prox.composite.Deblurring;
import org.ipla.prox.composite.Penalty;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A step allocates nothing, by the thread's own counter. */
class AllocationTest {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final int WINDOWS = 8;
    private static final int STEPS = 100;
    private static final Ipla IPLA = Ipla.of(0.01, 1e-4);

    static Stream<Named<Sampler>> kernels() {
        return Stream.concat(
                Stream.of(ProxError.values()).map(error -> named("IPLA, error " + error, IPLA.withError(error))),
                Stream.of(
                        named("Newton-CG", IPLA.withProx(potential -> Prox.newtonCg((HasHessian) potential))),
                        named("L-BFGS", IPLA.withProx(Prox::gradientOnly)),
                        named("L-BFGS at its floor", Ipla.of(0.01, 0).withProx(Prox::gradientOnly)),
                        named("ULA", Samplers.ula(0.01)),
                        named(
                                "ULA's file",
                                Scheme.parse("ula", Scheme.ULA.text().orElseThrow())
                                        .sampler(0.01)),
                        named("BAOAB", Scheme.named("baoab").sampler(0.01)),
                        named("IMLA", Scheme.named("imla").sampler(IPLA)),
                        named(
                                "the randomised midpoint",
                                Scheme.named("randomised-midpoint").sampler(0.01)),
                        named("TULA", Samplers.tula(0.01)),
                        named("MALA", Samplers.mala(0.01)),
                        named("random walk", Samplers.randomWalk(0.01))));
    }

    static Stream<Named<Potential>> potentials() {
        return Stream.of(
                named("Gaussian", Gaussian.standard(5)),
                named("dense Gaussian", Gaussian.of(new double[][] {{2, 1}, {1, 2}}, new double[] {1, -1})),
                named("radial formula", Potentials.radial(5, "r^4/4+r^2/2")),
                named("separable formula", Potentials.separable(5, "x^4/4+x^2/2")),
                named("Ginzburg-Landau", Potentials.ginzburgLandau(3, 2, 0.1, 0.5)),
                named("l1", Composite.of(Potentials.quartic(5), Penalty.l1(1))),
                named("Huber", Composite.of(Potentials.quartic(5), Penalty.huber(1, 1))),
                named("box", Composite.of(Potentials.quartic(5), Penalty.box(-1, 1))),
                named("deblurring", deblurring()),
                named("total variation", Composite.of(deblurring(), Penalty.totalVariation(0.03, 6, 7))));
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void noKernelAllocates(Sampler sampler) {
        assertThat(bytesInAWindow(sampler, Potentials.quartic(50))).isZero();
    }

    @ParameterizedTest
    @MethodSource("potentials")
    void noSolverOrPotentialAllocates(Potential potential) {
        assertThat(bytesInAWindow(IPLA, potential)).isZero();
        assertThat(bytesInAWindow(Samplers.mala(0.01), potential)).isZero();
    }

    @Test
    void theCounterSeesOneSmallArrayAStep() {
        double[][] kept = new double[1][];
        Sampler wasteful = potential -> (x, noise) -> kept[0] = x.clone();
        assertThat(bytesInAWindow(wasteful, Gaussian.standard(1))).isGreaterThanOrEqualTo(STEPS * Double.BYTES);
    }

    /** The least over the windows: the JVM allocates once where it links or compiles code, and a step would every time. */
    private static long bytesInAWindow(Sampler sampler, Potential potential) {
        Kernel kernel = sampler.kernel(potential);
        Noise noise = Noise.of(1, 1);
        double[] x = new double[potential.dimension()];
        long least = Long.MAX_VALUE;
        for (int window = 0; window < WINDOWS; window++) {
            long before = THREADS.getCurrentThreadAllocatedBytes();
            for (int step = 0; step < STEPS; step++) {
                kernel.step(x, noise);
            }
            least = Math.min(least, THREADS.getCurrentThreadAllocatedBytes() - before);
        }
        return least;
    }

    private static Deblurring deblurring() {
        double[][] kernel = {{0, 0.125, 0}, {0.125, 0.5, 0.125}, {0, 0.125, 0}};
        return Deblurring.of(Blur.periodic(kernel, 6, 7), new double[6 * 7], 0.5);
    }
}
