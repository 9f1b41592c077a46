package org.ipla.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** m bounds the curvature from below, and L in size, also where it is negative. */
class KnownSmoothnessTest {
    /** By hand: a bump a·exp(−bu²) has curvatures from −2ab to 4ab·exp(−3/2), and logcosh(bu)/b² from 0 to 1. */
    @ParameterizedTest
    @CsvSource({
        "x^2/2+exp(-1e4*(x-50)^2)/1e5, 0.8, 1.089252064",
        "x^2/2+logcosh(1e4*(x-50))/1e8, 1, 2",
        "x^2+1e-6*abs(x-0.3), 2, Infinity",
        "abs(x)^1.5+(x-1)^2, 2, Infinity",
        "x^4+x, 0, Infinity"
    })
    void aNarrowFeatureFarFromTheMinimiserCounts(String formula, double m, double smoothness) {
        KnownPotential v = KnownPotential.of(formula, Potentials.separable(1, formula));
        assertThat(v.strongConvexity()).isCloseTo(m, withinPercentage(1e-4));
        assertThat(1 / v.smoothness()).isCloseTo(1 / smoothness, withinPercentage(1e-4));
    }

    /** By hand: p(p − 1)|x|^(p−2) takes every positive value, however near p is to 2. A proof stops within 1%. */
    @ParameterizedTest
    @ValueSource(doubles = {1.5, 1.9, 1.9999, 2 - 1e-9, 2 + 1e-9, 2.0001, 2.1})
    void aCurvatureThatDriftsSlowlyHasNotSettled(double p) {
        String formula = "x^2+abs(x)^" + p;
        KnownPotential v = KnownPotential.of(formula, Potentials.separable(1, formula));
        assertThat(v.strongConvexity()).isBetween(1.98, 2 + 1e-14);
        assertThat(v.smoothness()).isInfinite();
    }

    /** Each has f″ = 2 wherever that exists, and a peak at the origin. */
    @Test
    void aConcaveKinkLeavesNoStrongConvexity() {
        for (Potential v : List.of(Potentials.separable(1, "x^2-abs(x)"), Potentials.radial(2, "(r-3)^2"))) {
            assertThat(KnownPotential.of("v", v).strongConvexity()).isEqualTo(-Double.MAX_VALUE);
        }
    }

    /** By hand, f″ is 1 − 2.25/cosh²(1.5x), and 1 − 3cos x. A proof stops within 0.4%, and rounds up to three digits. */
    @ParameterizedTest
    @CsvSource({"x^2/2-logcosh(1.5*x), 1.25", "x^2/2+3*cos(x), 4"})
    void aFormulaThatIsNotConvexHasAProvedL(String formula, double bound) {
        assertThat(KnownPotential.of(formula, Potentials.separable(1, formula)).smoothness())
                .isBetween(bound, 1.014 * bound);
    }
}
