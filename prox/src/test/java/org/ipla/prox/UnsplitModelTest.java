package org.ipla.prox;

import static java.lang.Math.abs;
import static java.lang.Math.exp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Region;
import org.ipla.prox.internal.graph.ModelPotential;
import org.ipla.prox.internal.probe.Location;
import org.ipla.prox.internal.split.Splits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A proper density is a potential, even if it has no split or V leaves a parameter to its bounds. */
class UnsplitModelTest {
    private static final double ROUNDING = 1e-13;

    private static HasHessian potential(String lines) {
        return Model.parse(lines.replace('|', '\n'), Map.of()).potential();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "V = sum(x^2) + abs(x[1]^2 - 1); line 2, column 16; not linear",
                "V = sum(x^2) - norm1(x); line 2, column 16; concave",
                "V = sum(x^2) + norm1(x) - (1 + 2^-52)*norm1(x); line 2, column 16; concave",
                "V = sum(x^2) - norm2(x); line 2, column 16; concave",
                "V = sum(x^2) + min(x[1], x[2]); line 2, column 16; concave",
                "V = x[1]^2 + exp(abs(x[2])); line 2, column 18; inside another function",
                "V = x[1]^2*abs(x[2]); line 2, column 12; multiplied by a parameter",
                "subject to norm2(x) + 0*log(x[1]) <= 3|V = 0; line 2, column 12; cannot be split",
                "subject to 0*log(x[1]) + x[1] <= 3|V = sum(x^2); line 2, column 12; cannot be split",
                "subject to abs(x[1] + 0*sqrt(x[2])) <= 3|V = sum(x^2); line 2, column 12; cannot be split",
                "V = sum(x^2) + 0*abs(log(x[1])); line 2, column 18; not linear",
                "subject to norm2(x) >= 1|V = 0; line 2, column 12; cannot be split",
                "subject to x >= 0, x[1]*x[2] <= 1|V = 0; line 2, column 20; cannot be split"
            })
    void onlyWhatNeedsAProxOrASplitRefusesIt(String lines, String place, String cause) {
        HasHessian v = potential("parameter x[2]|" + lines);
        assertThat(v.value(new double[] {2, 0.25})).isFinite();
        assertThat(v.constants().isDifferentiable()).isFalse();
        assertThat(BoundBasis.isProvedConvex(v)).isFalse();
        for (Consumer<HasHessian> use :
                List.<Consumer<HasHessian>>of(Prox::of, Prox::gradientOnly, Prox::newtonCg, Splits::of)) {
            assertThatIllegalArgumentException().isThrownBy(() -> use.accept(v)).withMessageContainingAll(place, cause);
        }
    }

    /** Only the second coordinate must be positive. */
    @ParameterizedTest
    @ValueSource(strings = {"sum(x^2) + 0*log(x[2])", "sum(x^2) - sum(n*log(x + 2*n))", "sum(x^2) + 0*log(x)[2]"})
    void aWeightlessTermKeepsItsWallInASeparatedModel(String v) {
        Model model = Model.parse("data n\nparameter x[2]\nV = " + v, Map.of("n", new int[] {1, 0}));
        List<Potential> terms = Splits.separated((ModelPotential) model.potential());
        assertThat(terms.get(0).value(new double[] {-1})).isEqualTo(1);
        assertThat(terms.get(1).value(new double[] {-1})).isInfinite();
        assertThat(terms.get(1).value(new double[] {1})).isEqualTo(1);
    }

    @Test
    void aWeightlessTermKeepsItsWallInsideAnother() {
        assertThat(Splits.separated((ModelPotential) potential("parameter a, b|V = a^2 + (b + 0*log(a))^2")))
                .isEmpty();
        assertThat(potential("parameter a|V = lgamma(a + 5 + 0*log(a)) - lgamma(a + 4)")
                        .value(new double[] {-1}))
                .isInfinite();
    }

    @Test
    void aKinkUnderAnUnknownScaleHasItsValueAndSlope() {
        HasHessian v = potential("parameter m, s > 0|V = (abs(1 - m) + abs(3 - m))/s + 3*log(s)");
        double[] x = {0.5, -0.3};
        double[] gradient = new double[2];
        v.gradient(x, gradient);
        assertThat(v.value(x)).isCloseTo(3 * exp(0.3) - 0.6, within(ROUNDING));
        assertThat(gradient).containsExactly(new double[] {-2 * exp(0.3), 2 - 3 * exp(0.3)}, within(ROUNDING));
    }

    /** The least V is at the median 101, with s = 2/3. Within 1 of it a start is as good as a draw. */
    @Test
    void aChainStartsInTheBulk() {
        HasHessian v = potential("parameter m, s > 0|V = (abs(100 - m) + abs(101 - m) + abs(102 - m))/s + 4*log(s)");
        assertThat(v.value(Location.search(v, null).bottom().x())).isLessThan(3 + 3 * Math.log(2 / 3.0) + 1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x[1]*x[2] >= 50",
                "1 <= norm2(x) <= 1.01",
                "exp(x[1]) + x[2]^2 <= 1e-3",
                "(x[1] - 300)^4 + (x[2] - 7)^4 <= 1e-4",
                "log(x[1]) >= 3",
                "x[1]*x[2] <= -1, norm1(x) <= 2.1"
            })
    void theLinearWallsAndAPointInsideAllAreKnown(String constraints) {
        HasHessian v = potential("parameter x[2]|subject to x[2] >= 0, " + constraints + "|V = sum(x^2)");
        Region region = Region.of(v);
        assertThat(region.halfSpaces()).hasSize(1);
        assertThat(v.value(Objects.requireNonNull(region.interior()))).isFinite();
        assertThat(v.value(Location.search(v, null).bottom().x()))
                .isLessThanOrEqualTo(v.value(Objects.requireNonNull(region.interior())));
    }

    /** With V = 0 the density of x is the Jacobian's determinant, a product of slopes since each bound looks back. */
    @Test
    void boundsAloneAreAFlatPrior() {
        Model model = Model.parse("parameter a in (0, 2), b[2] in (0, a), c in (b[1] - a, 1 + a^2)\nV = 0", Map.of());
        double[] x = {0.3, -1.2, 0.8, 2};
        double h = 1e-5;
        double determinant = 1;
        for (int i = 0; i < x.length; i++) {
            double[] ahead = x.clone();
            double[] behind = x.clone();
            ahead[i] += h;
            behind[i] -= h;
            determinant *= abs(model.variables(ahead)[i] - model.variables(behind)[i]) / (2 * h);
        }
        // Each central difference is off by about h².
        assertThat(model.potential().value(x)).isCloseTo(-Math.log(determinant), within(10 * h * h));
    }

    @ParameterizedTest
    @ValueSource(strings = {"b", "b > 0", "b < a"})
    void anUnusedParameterWithAnOpenSideIsRefused(String b) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> potential("parameter a in (0, 1), " + b + "|V = a"))
                .withMessageContaining("does not use the parameter 'b'");
    }
}
