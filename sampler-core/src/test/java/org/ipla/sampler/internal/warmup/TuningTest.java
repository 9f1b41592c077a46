package org.ipla.sampler.internal.warmup;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ipla.prox.Gaussian;
import org.ipla.prox.HasProx;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.Prox;
import org.ipla.prox.internal.Region;
import org.ipla.prox.internal.probe.Preconditioner;
import org.ipla.prox.internal.probe.Probe;
import org.ipla.sampler.Noise;
import org.ipla.sampler.Scheme;
import org.junit.jupiter.api.Test;

class TuningTest {
    private static final Potential WELLS = Potentials.separable(1, "5*(x^2-4)^2");

    @Test
    void theChainsStartApartAndInEveryWell() {
        Tuning tuning = new Tuning(WELLS, new Tuning.Request(null, Tuning.DEFAULT_ACCURACY, null, 1));

        List<Double> starts = IntStream.rangeClosed(1, 4)
                .mapToObj(chain -> tuning.start(chain)[0])
                .toList();

        assertThat(starts).doesNotHaveDuplicates();
        assertThat(starts.stream().map(Math::round)).containsExactlyInAnyOrder(-2L, -2L, 2L, 2L);
    }

    /** The well at 2 holds e⁻²⁰ of the mass, and nearly all the variance of exp(10x). */
    @Test
    void aWellIsWeighedByWhatIsReported() {
        Potential tilted = Potentials.separable(1, "5*(x^2-4)^2+5*x");
        Tuning.Request request = new Tuning.Request(null, Tuning.DEFAULT_ACCURACY, null, 1);

        assertThat(new Tuning(tilted, request).wells.geometries()).hasSize(1);
        assertThat(new Tuning(tilted, x -> new double[] {Math.exp(10 * x[0])}, request).wells.geometries())
                .hasSize(2);
    }

    @Test
    void aWellThatNoChainEntersIsAFailureAfterBoundedReruns() {
        TunedRun tuned =
                new TunedRun(new Tuning(WELLS, new Tuning.Request(null, Tuning.DEFAULT_ACCURACY, null, 1)), i -> "x");
        Potential oneWell = Potentials.separable(1, "80*(x-2)^2");
        List<Long> lengths = new ArrayList<>();

        List<MonteCarloError> reached = List.of(new MonteCarloError("x", 0, 5000, 1, 0, 2, 3, 4));
        do {
            lengths.add(tuned.steps());
            // On this potential every jump to the other well is refused.
            tuned.chains(() -> oneWell, 0).start(2).steps(100).run();
        } while (tuned.lengthen(reached));
        TunedRun.Verdict verdict = tuned.verdict(reached);

        assertThat(verdict.failures()).singleElement().asString().contains("the well at (x = ", "too seldom");
        assertThat(lengths).hasSize(TunedRun.MAX_RUNS).isSorted().doesNotHaveDuplicates();
    }

    /** The length of a run is capped in gradients, so a step must count for what it costs. */
    @Test
    void eachIterationOfAPotentialsOwnProxCountsAsAGradient() {
        Tuning.Request request = new Tuning.Request(Scheme.IPLA, 0.2, null, 1);
        Pilot pilot =
                new Tuning(new Laboured(Gaussian.standard(1)), request).choice().pilot();
        assertThat(pilot.gradientsPerStep()).isEqualTo(Laboured.ITERATIONS);
    }

    private record Laboured(Gaussian inner) implements HasProx {
        static final int ITERATIONS = 7;

        @Override
        public int dimension() {
            return inner.dimension();
        }

        @Override
        public double value(double[] x) {
            return inner.value(x);
        }

        @Override
        public void gradient(double[] x, double[] out) {
            inner.gradient(x, out);
        }

        @Override
        public Prox prox() {
            Prox exact = inner.prox();
            return new Prox() {
                @Override
                public double approximate(double[] x, double tau, double delta, double[] out) {
                    return exact.approximate(x, tau, delta, out);
                }

                @Override
                public int iterations() {
                    return ITERATIONS;
                }
            };
        }
    }

    /** The fit claims that x₁ − x₂ is a millionth as wide as it is. */
    @Test
    void aDirectionThatTheFitHasLostIsRegained() {
        Potential laplace = Potentials.separable(2, "abs(x)");
        double half = Math.sqrt(0.5);
        Preconditioner flat = Preconditioner.at(new double[2])
                .stretchedAlong(new double[][] {{half, half}, {half, -half}}, new double[] {1, 1e-6});

        WellShape learnt =
                new WarmUp(new Probe(laplace), Region.EVERYWHERE, flat, x -> true, Noise.of(1, 1)).run(500_000);

        assertThat(learnt.preconditioner().narrowest()).isGreaterThan(0.25);
    }
}
