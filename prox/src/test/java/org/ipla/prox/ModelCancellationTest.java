package org.ipla.prox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The negative binomial, the beta-binomial and Student's t at huge sizes, as their authors may write them. */
class ModelCancellationTest {
    // The largest sums that remain are 140 counts times b = 200, and a few dozen roundings of those are below this.
    private static final double ROUNDING = 1e-10;

    private static HasHessian potential(String v) {
        String text =
                "data y, w\nparameter a, b\nn = 7\nmu = exp(a)\nphi = exp(b)\np = sigmoid(a)\nV = a + (" + v + ")";
        return Model.parse(text, Map.of("y", new double[] {4, 0, 5, 3, 17, 2.5, 1}, "w", new double[] {
                    0.5, 1, 2, 0.1, 3, 1, 0.7
                }))
                .potential();
    }

    @ParameterizedTest
    @CsvFileSource(resources = "cancellation.csv", delimiter = ';')
    void theValueAndTwoDerivativesAreMpmaths(
            String v, double b, double value, double byA, double byB, double productA, double productB) {
        HasHessian potential = potential(v);
        double[] x = {0.75, b};
        double[] out = new double[2];
        assertThat(potential.value(x)).isCloseTo(x[0] + value, within(ROUNDING));
        potential.gradient(x, out);
        assertThat(out).containsExactly(new double[] {1 + byA, byB}, within(ROUNDING));
        potential.hessianTimes(x, new double[] {1, 2}, out);
        assertThat(out).containsExactly(new double[] {productA, productB}, within(ROUNDING));
    }

    /** No identity applies to these. Their limits as phi grows are mu·b and mu + 1, and they differ from those by O(1/phi). */
    @ParameterizedTest
    @ValueSource(strings = {"lgamma(phi + mu) - lgamma(phi) - mu*b", "phi*(log(phi + mu + 1) - b) - mu - 1"})
    void whatIsLostToRoundingIsNanAndNeverNoise(String zeroInTheLimit) {
        HasHessian potential = potential(zeroInTheLimit);
        assertThat(potential.value(new double[] {0, 20})).isFinite();
        for (double b = 20; b < 100; b += 0.01) {
            double value = potential.value(new double[] {0, b});
            // The estimate is a root mean square, and lgamma is rounded more than once.
            assertThat(Double.isNaN(value) || Math.abs(value) < 5e-3)
                    .as("V = %s at %s", value, b)
                    .isTrue();
        }
    }

    /** Nothing cancels here, though the square of V's rounding is beyond a double from about e^390. */
    @ParameterizedTest
    @ValueSource(doubles = {300, 400, 700})
    void aHugeValueIsNotTakenForLost(double b) {
        assertThat(potential("phi").value(new double[] {0, b}))
                .isCloseTo(Math.exp(b), within(2 * Math.ulp(Math.exp(b))));
    }

    @Test
    void theDomainIsKept() {
        HasHessian potential = potential("sum(lgamma(y + 2 + b) - lgamma(b + 1))");
        assertThat(potential.value(new double[] {0, -0.9})).isFinite();
        assertThat(potential.value(new double[] {0, -1.1})).isEqualTo(Double.POSITIVE_INFINITY);
    }
}
