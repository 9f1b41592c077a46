package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ipla.checks.internal.law.Fixtures.LIMIT;
import static org.ipla.checks.internal.law.Fixtures.exact;
import static org.ipla.checks.internal.law.Fixtures.quadratic;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.ipla.checks.internal.law.CheapestSteps.Choice;
import org.ipla.checks.internal.law.Summary.Quantity;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potentials;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The search for a step size on ax²/2, against the scalar recursion at every τ of a fine ladder. */
class CheapestStepsTest {
    private final List<Double> tried = new ArrayList<>();
    private final List<Double> progress = new ArrayList<>();

    @ParameterizedTest
    @CsvSource({
        "ULA, 1, 10, 1e-3",
        "ULA, 1e6, 1e4, 1e-4",
        "IPLA, 1e-6, 3e3, 1e-5",
        "ULA, 4, 0.3, 0.02",
        "IPLA, 1, 30, 0.3",
        "ULA, 1, 10, 1e-9"
    })
    void itsCountIsRightAndNoStepSizeNeedsMuchFewer(Scheme scheme, double a, double start, double accuracy) {
        Choice choice = search(a, start, accuracy, tau -> exact(scheme, tau))
                .find(4 / a)
                .orElseThrow();
        assertThat(choice.steps()).isEqualTo(steps(scheme, a, start, accuracy, choice.tau()));
        double fewest = DoubleStream.iterate(choice.tau() / 2, tau -> tau < 2 * choice.tau(), tau -> 1.005 * tau)
                .map(tau -> steps(scheme, a, start, accuracy, tau))
                .min()
                .orElseThrow();
        // The bracket closes to 1% of τ, or to a quarter of a step.
        assertThat(choice.steps()).isLessThanOrEqualTo(Math.ceil(1.01 * fewest));
        // Golden sections take 11 probes from a factor of 6 to 1%, and the descent to the first fit as many.
        assertThat(tried).hasSizeLessThan(25).allMatch(tau -> tau <= 4 / a);
        assertThat(progress).hasSizeLessThan(40 * tried.size()).allMatch(share -> share >= 0 && share < 1.2);
        assertThat(progress)
                .as("before there is a bracket, the work done")
                .anyMatch(share -> share > 0 && share < 1e-3);
        assertThat(tried)
                .as("none that was tried needs fewer")
                .allMatch(tau -> steps(scheme, a, start, accuracy, tau) >= choice.steps());
    }

    @Test
    void oneStepEndsTheSearch() {
        // ULA with τa = ½ goes from 0 to the target itself.
        assertThat(search(1, 0, 0.1, tau -> exact(Scheme.ULA, tau)).find(0.5)).contains(new Choice(0.5, 1));
        assertThat(tried).containsExactly(0.5);
    }

    /** With no limit it starts from 64 variances, or from their root if that is longer. */
    @ParameterizedTest
    @CsvSource({"0.25, 256", "1024, 0.25"})
    void theFirstStepSizeIsLongInTheTargetsUnits(double a, double first) {
        search(a, 0, 1e9, Dynamics::exactProx).find(Double.POSITIVE_INFINITY);
        assertThat(tried).startsWith(first);
    }

    /** An error of τ√a a step moves the mean by one standard deviation, whatever τ is. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 1e4})
    void aBiasThatNoStepSizeRemovesEndsTheSearchOnceItHasStoppedFalling(double a) {
        assertThat(search(a, 0, 0.01, tau -> new Dynamics(Scheme.IPLA, tau, ProxError.CONSTANT, tau * Math.sqrt(a)))
                        .find(1 / a))
                .isEmpty();
        assertThat(tried.get(tried.size() - 1) * a).isBetween(1e-5, 1e-3);
    }

    @Test
    void aClosedFormThatAlwaysFailsIsTriedDownToTheSmallestStep() {
        assertThatThrownBy(() -> search(1, 0, 0.01, tau -> {
                            throw new NumericalException("no law");
                        })
                        .find(1))
                .hasMessage("no law");
        assertThat(tried.get(tried.size() - 1)).isBetween(1e-100, 4e-100);
    }

    @Test
    void aQuadratureThatFailsAtAShortStepIsNotTriedAtAShorter() {
        Evolutions laws = new Evolutions(Potentials.separable(1, "50*x^2"), new double[1]);
        laws.under(Dynamics.exactProx(0.01)).at(1);
        DoubleFunction<Dynamics> failing = tau -> {
            tried.add(tau);
            throw new NumericalException("no law");
        };
        assertThatThrownBy(() -> new CheapestSteps(laws, failing, Quantity.KL, 0.1, progress::add).find(1))
                .hasMessage("no law");
        assertThat(tried.get(tried.size() - 1)).isBetween(1e-5 / 4, 1e-5);
    }

    @Test
    void aQuadratureFindsTheCountOfTheClosedForm() {
        Evolutions laws = new Evolutions(Potentials.separable(1, "x^2/2"), new double[] {30});
        Choice choice = new CheapestSteps(laws, Dynamics::exactProx, Quantity.KL, 0.3, progress::add)
                .find(1)
                .orElseThrow();
        assertThat(choice.steps()).isEqualTo(steps(Scheme.IPLA, 1, 30, 0.3, choice.tau()));
        assertThat(progress.get(progress.size() - 1)).isBetween(0.3, 1.0);
    }

    /** From 10 at τ = 0.01, KL falls at every step, and a longer step is not allowed. */
    @ParameterizedTest
    @ValueSource(ints = {204, 255, 256, 300, 409})
    void aStepIsWithinTheAccuracyIfItsFigureAndItsErrorAre(int k) {
        Estimate kl = Evolutions.of(quadratic(1), exact(Scheme.ULA, 0.01), new double[] {10})
                .at(k)
                .of(Quantity.KL);
        assertThat(search(1, 10, kl.high(), tau -> exact(Scheme.ULA, tau)).find(0.01))
                .contains(new Choice(0.01, k));
        assertThat(search(1, 10, kl.value(), tau -> exact(Scheme.ULA, tau)).find(0.01))
                .contains(new Choice(0.01, k + 1));
    }

    @Test
    void aBiasThatTakesAllOfTheAccuracyDoesNotFit() {
        double bias = Evolutions.of(quadratic(1), exact(Scheme.ULA, 0.5), new double[1])
                .at(LIMIT)
                .of(Quantity.KL)
                .high();
        assertThat(search(1, 0, bias, tau -> exact(Scheme.ULA, tau))
                        .find(0.5)
                        .orElseThrow()
                        .tau())
                .isLessThan(0.5);
    }

    private CheapestSteps search(double a, double start, double accuracy, DoubleFunction<Dynamics> dynamics) {
        DoubleFunction<Dynamics> watched = tau -> {
            tried.add(tau);
            assertThat(tried.size()).as("step sizes tried").isLessThan(200);
            return dynamics.apply(tau);
        };
        return new CheapestSteps(
                new Evolutions(quadratic(a), new double[] {start}), watched, Quantity.KL, accuracy, share -> {
                    progress.add(share);
                    assertThat(progress.size()).as("laws looked at").isLessThan(2000);
                });
    }

    /** Returns the step from which KL stays within the accuracy. After 40 relaxation times nothing is left of the start. */
    private static double steps(Scheme scheme, double a, double start, double accuracy, double tau) {
        double g = scheme == Scheme.IPLA ? 1 / (1 + tau * a) : 1 - tau * a;
        Normal first = new Normal(a, start, 0);
        if (!(first.after(LIMIT, g, 2 * tau).of(Quantity.KL) < accuracy)) {
            return LIMIT;
        }
        double within = Math.ceil(40 / (1 - Math.abs(g)));
        for (double stride = Math.ceil(within / 200); stride >= 1; stride = Math.floor(stride / 2)) {
            while (within > stride && first.after(within - stride, g, 2 * tau).of(Quantity.KL) <= accuracy) {
                within -= stride;
            }
        }
        return within;
    }
}
