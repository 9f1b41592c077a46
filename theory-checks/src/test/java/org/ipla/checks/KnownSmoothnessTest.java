package org.ipla.checks;

import static org.assertj.core.api.Assertions.assertThat;

import org.ipla.prox.Potentials;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** L bounds the curvature in size, also where it is negative. */
class KnownSmoothnessTest {
    /** By hand, f″ is 1 − 2.25/cosh²(1.5x), and 1 − 3cos x. A proof stops within 0.4%, and rounds up to three digits. */
    @ParameterizedTest
    @CsvSource({"x^2/2-logcosh(1.5*x), 1.25", "x^2/2+3*cos(x), 4"})
    void aFormulaThatIsNotConvexHasAProvedL(String formula, double bound) {
        assertThat(KnownPotential.of(formula, Potentials.separable(1, formula)).smoothness())
                .isBetween(bound, 1.014 * bound);
    }
}
