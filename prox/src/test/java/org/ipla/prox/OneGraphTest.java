package org.ipla.prox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.analysis.differentiation.FieldUnivariateDerivative1;
import org.hipparchus.dfp.Dfp;
import org.hipparchus.dfp.DfpField;
import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.proof.Decision;
import org.ipla.prox.internal.proof.GuardedProx;
import org.ipla.prox.internal.proof.Proof;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A formula and the same V as a model agree with each other, and with 40-digit arithmetic whose exponents reach 10^131072. */
class OneGraphTest {
    private static final DfpField FIELD = new DfpField(40);

    /** The text has # for its argument. The oracle computes it as it is written. */
    private record Term(String text, UnaryOperator<FieldUnivariateDerivative1<Dfp>> f) {}

    // Most overflow or underflow in doubles beyond |#| = 40 or 710. None has a curvature below −2.
    private static final List<Term> TERMS = List.of(
            new Term("-log(exp(-#^2))", u -> u.square().negate().exp().log().negate()),
            new Term(
                    "log(exp(3*#)+exp(-#))",
                    u -> u.multiply(3).exp().add(u.negate().exp()).log()),
            new Term(
                    "-log(exp(-(#-1)^2/2)+3*exp(-(#+1)^2/2))",
                    u -> bump(u.subtract(1))
                            .add(bump(u.add(1)).multiply(3))
                            .log()
                            .negate()),
            new Term("-log(1/(1+exp(-4*#)))", u -> u.multiply(-4).exp().add(1).log()),
            new Term(
                    "log(cosh(4*#))",
                    u -> u.multiply(4).exp().add(u.multiply(-4).exp()).divide(2).log()),
            new Term(
                    "2/cosh(#)", u -> u.exp().add(u.negate().exp()).reciprocal().multiply(4)),
            new Term("exp(#)/(1+exp(#))", u -> u.exp().divide(u.exp().add(1))),
            new Term(
                    "log(sqrt(1+exp(5*#)))",
                    u -> u.multiply(5).exp().add(1).log().divide(2)),
            new Term("exp(-#^2/2)", OneGraphTest::bump),
            new Term("log(1+#^2)", u -> u.square().add(1).log()),
            new Term("#^4/4-#^2", u -> u.square().square().divide(4).subtract(u.square())));

    private static FieldUnivariateDerivative1<Dfp> bump(FieldUnivariateDerivative1<Dfp> u) {
        return u.square().divide(-2).exp();
    }

    private static HasHessian model(String v) {
        return Model.parse("parameter x\nV = " + v, Map.of()).potential();
    }

    private static double prox(Potential v, double x, double tau, double delta) {
        double[] y = {x};
        GuardedProx.of(Prox.of(v), v).solve(y, tau, delta, y);
        return y[0];
    }

    @Property(tries = 40, seed = "21")
    void aFormulaAndItsModelHaveOneValueGradientProxAndVerdict(@ForAll long seed) {
        Random random = new Random(seed);
        Term a = TERMS.get(random.nextInt(TERMS.size()));
        Term b = TERMS.get(random.nextInt(TERMS.size()));
        int shift = random.nextInt(5);
        String text = "x^2/8+(" + a.text.replace("#", "x") + ")+(" + b.text.replace("#", "(x-" + shift + ")") + ")";
        UnaryOperator<FieldUnivariateDerivative1<Dfp>> f =
                u -> u.square().divide(8).add(a.f.apply(u)).add(b.f.apply(u.subtract(shift)));
        Separable formula = Potentials.separable(1, text);
        HasHessian model = model(text);

        double tau = 0.1;
        double delta = 1e-6;
        for (double size : new double[] {3, 60, 400}) {
            double x = size * (2 * random.nextDouble() - 1);
            FieldUnivariateDerivative1<Dfp> exact = f.apply(variable(x));
            double value = exact.getValue().toDouble();
            double slope = exact.getFirstDerivative().toDouble();
            assertThat(formula.profile().slope(x))
                    .as("%s at %s", text, x)
                    .isCloseTo(slope, within(formula.profile().slopeError(x) + Math.ulp(slope)));
            for (Potential v : List.of(formula, model)) {
                // No part of a term is above 50 + |V| in size, and a few dozen operations round it.
                double rounding = 100 * Math.ulp(50 + Math.abs(value));
                double[] gradient = new double[1];
                v.gradient(new double[] {x}, gradient);
                assertThat(v.value(new double[] {x})).as("%s at %s", text, x).isCloseTo(value, within(rounding));
                assertThat(gradient[0]).as("%s at %s", text, x).isCloseTo(slope, within(rounding));
                // With a curvature above −4 the residual rises, so its signs enclose the prox.
                double y = prox(v, x, tau, delta);
                for (int side = -1; side <= 1; side += 2) {
                    double end = y + side * delta;
                    Dfp residual = f.apply(variable(end))
                            .getFirstDerivative()
                            .multiply(tau)
                            .add(end)
                            .subtract(x);
                    assertThat(side * residual.toDouble())
                            .as("%s at %s", text, x)
                            .isPositive();
                }
            }
        }
        assertThat(verdict(model)).as(text).isEqualTo(verdict(formula));
    }

    private static FieldUnivariateDerivative1<Dfp> variable(double x) {
        return new FieldUnivariateDerivative1<>(FIELD.newDfp(x), FIELD.getOne());
    }

    private static Class<?> verdict(Potential v) {
        return Proof.of(v).orElseThrow().convexity().getClass();
    }

    /** The answers are mpmath's. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "-log(exp(-x^4)) | 0.1 | 7 | 2.2771037",
                "-log(exp(-(x-1)^2/2)+exp(-(x+1)^2/2)) | 0.01 | 50 | 49.5148515",
                "-log(exp(-(x-1)^2/2)+exp(-(x+1)^2/2)) | 0.01 | 39.5 | 39.1188119",
                "max(0,x)*log(max(0,x))+x^2/2 | 1 | -0.1 | 0.2160719",
                "1e-280*exp(x) | 1 | 1000 | 650.5801004"
            })
    void aProxIsRightWhereAPartUnderflowsOrIsUndefined(String text, double tau, double x, double answer) {
        assertThat(prox(Potentials.separable(1, text), x, tau, 1e-8)).isCloseTo(answer, within(1e-7));
    }

    /** No stable form applies, and each prox lies where a part of the formula is beyond the range of a double. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"-log(x^2*exp(-x^2)+exp(-x^2)) | 50", "log(cosh(x)+x^2) | 2000", "1e-300*exp(x) | 1e20"})
    void aProxThatIsLostToTheRangeOfDoublesIsRefused(String text, double x) {
        assertThatThrownBy(() -> prox(Potentials.separable(1, text), x, 0.01, 1))
                .isInstanceOf(NumericalException.class);
    }

    /** Each slope is computed as 0. The true ones are mpmath's. */
    @ParameterizedTest
    @CsvSource({"log(cosh(x)+x^2), 2000, 1", "1e300*exp(x), -800, 3.66787e-48", "sqrt(1+x^8), 1e39, 4e117"})
    void anUnderflowOrAnOverflowWidensTheBound(String text, double x, double slope) {
        Profile f = Potentials.separable(1, text).profile();
        assertThat(f.slopeError(x)).isGreaterThanOrEqualTo(Math.abs(f.slope(x) - slope));
    }

    /** Far out only the nearer component counts, so V = (x − 1)²/2 + log 2 in each row. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"-log(w@exp(-(x-c)^2/2)) | 1", "-sum(log(exp(-(x-C)^2/2)@w)) | 3"})
    void aMixtureWrittenAsAProductHasNoFalseWall(String v, int rows) {
        double[] c = {-1, 1};
        Potential mixture = Model.parse(
                        "data w, c, C\nparameter x\nV = " + v,
                        Map.of("w", new double[] {0.5, 0.5}, "c", c, "C", new double[][] {c, c, c}))
                .potential();
        assertThat(mixture.value(new double[] {101})).isCloseTo(rows * (5000 + Math.log(2)), within(1e-10));
    }

    @Test
    void theLogarithmOfTwoExponentialsIsProvedConvex() {
        assertThat(verdict(Potentials.separable(1, "log(exp(x)+exp(-x))+x^2/2")))
                .isEqualTo(Decision.Proved.class);
    }

    /** Each has a curvature of −16 or less, and two wells. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "parameter a\nV = (a^2-4)^2 + a",
                "parameter a[3]\nV = sum((a^2-4)^2) + sum(a)",
                "parameter a, b\nV = ((a+b)^2-4)^2 + a + b^2",
                "parameter a, b\nV = (a*b-9)^2 + a + (a^2 + b^2)/2"
            })
    void aProxThatNeedNotBeUniqueIsRefusedForAModelAndForCode(String text) {
        Potential model = Model.parse(text, Map.of()).potential();
        Potential code = new Potential() {
            @Override
            public int dimension() {
                return model.dimension();
            }

            @Override
            public double value(double[] x) {
                return model.value(x);
            }

            @Override
            public void gradient(double[] x, double[] out) {
                model.gradient(x, out);
            }
        };
        for (Potential v : List.of(model, code)) {
            double[] x = IntStream.range(0, v.dimension()).mapToDouble(i -> 0.3).toArray();
            Prox prox = GuardedProx.of(Prox.of(v), v);
            assertThatThrownBy(() -> prox.solve(x, 1, 1e-6, new double[x.length]))
                    .hasMessageContaining("V is not convex");
            assertThat(prox.solve(x, 1e-4, 1e-6, new double[x.length])).isLessThanOrEqualTo(1e-6);
        }
    }

    @Test
    void aModelThatIsConvexEnoughForItsStepAssumesNoConvexity() {
        Potential v = Model.parse("parameter a, b\nV = ((a+b)^2-4)^2 + a + b^2", Map.of())
                .potential();
        Prox prox = GuardedProx.of(Prox.of(v), v);
        prox.solve(new double[2], 0.01, 1e-6, new double[2]);
        assertThat(BoundBasis.of(prox).labels()).containsExactly("measured-rounding");
    }

    /** By Σ 1/k² < 2 it is convex. A cost that grows as the square of the length took minutes. */
    @Test
    @Timeout(60)
    void aLongProductIsScannedInGoodTime() {
        String product =
                IntStream.range(1, 700).mapToObj(k -> "cos(x/" + k + ")").collect(Collectors.joining("*"));
        assertThat(Potentials.separable(1, "x^2+" + product).constants().curvature())
                .isZero();
    }
}
