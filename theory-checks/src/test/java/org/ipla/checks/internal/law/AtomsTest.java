package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ipla.checks.internal.law.Fixtures.convex;

import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is no atom though V′ changes fast, and kinks beside walls and overflows. */
class AtomsTest {
    @ParameterizedTest
    @CsvSource({
        "abs(x)^1.2,",
        "x-log(x),",
        "-x-log(-x),",
        "cosh(x)+abs(x), the kink at 0",
        "1e-6*abs(x)+x^2, the kink at 0"
    })
    void onlyAJumpWithMassOnBothSidesIsAKink(String formula, String atom) {
        assertThat(Atoms.describe(new Drift(convex(formula, 0), Dynamics.exactProx(0.1)), new double[0]))
                .isEqualTo(Optional.ofNullable(atom));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, -1e9})
    void aSlopeThatGrowsLikeALogarithmIsAPoleInAnyUnit(double unit) {
        Reduction line = convex(x -> x / unit * Math.log(x / unit), x -> (1 + Math.log(x / unit)) / unit, unit);
        assertThat(Atoms.describe(new Drift(line, Dynamics.exactProx(0.1 * unit * unit)), new double[0]))
                .isEmpty();
    }
}
