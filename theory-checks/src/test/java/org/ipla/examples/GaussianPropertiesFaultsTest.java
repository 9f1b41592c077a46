package org.ipla.examples;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.function.Consumer;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import org.ipla.checks.ExactLaw;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;

/** Each of the example properties fails on a chain whose step size is off by a tenth. */
class GaussianPropertiesFaultsTest {
    private static final GaussianPropertiesTest TOO_LONG = withStepTimes(1.1);
    private static final GaussianPropertiesTest TOO_SHORT = withStepTimes(0.9);

    @Example
    void moments() {
        assertRefuted(TOO_LONG.chains(), TOO_LONG::momentsStayBounded);
    }

    @Example
    void contraction() {
        assertRefuted(TOO_SHORT.chains(), TOO_SHORT::theProxContracts);
    }

    @Example
    void rates() {
        assertRefuted(TOO_SHORT.chains(), TOO_SHORT::theDistanceFallsGeometricallyToTheBias);
    }

    @Example
    void deltaScaling() {
        assertRefuted(TOO_SHORT.gaussians(), v -> TOO_SHORT.aConstantErrorCostsOrderTwoAlpha(v, 3, 0.5));
    }

    private static <T> void assertRefuted(Arbitrary<T> cases, Consumer<T> property) {
        assertThatThrownBy(() -> cases.sampleStream().limit(10_000).forEach(property))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("violated");
    }

    private static GaussianPropertiesTest withStepTimes(double factor) {
        return new GaussianPropertiesTest() {
            @Override
            ExactLaw law(Potential potential, double tau) {
                return super.law(potential, factor * tau);
            }

            @Override
            Prox prox(Potential potential) {
                return (x, tau, delta, out) -> Prox.of(potential).approximate(x, factor * tau, delta, out);
            }
        };
    }
}
