package org.ipla.prox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;
import org.ipla.prox.internal.profile.Formula;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaTest {
    private static Profile parse(String text) {
        return Formula.parse(text, false);
    }

    @Test
    void derivativesMatchCommonsMath() {
        Map<String, UnaryOperator<DerivativeStructure>> formulas = Map.of(
                "-x^2 + 2^-1*x**3 - x/4/2",
                x -> x.pow(2).negate().add(x.pow(3).multiply(0.5)).subtract(x.divide(8)),
                "exp(x)*log(x) / sqrt(1 + x^2)",
                x -> x.exp().multiply(x.log()).divide(x.pow(2).add(1).sqrt()),
                "cosh(x) - sinh(2*x) * tanh(x^2)",
                x -> x.cosh().subtract(x.multiply(2).sinh().multiply(x.pow(2).tanh())),
                "sin(x)^2^3 + cos(pi*x) + atan(x/e)",
                x -> x.sin()
                        .pow(8)
                        .add(x.multiply(Math.PI).cos())
                        .add(x.divide(Math.E).atan()),
                "log1p(x) * expm1(-x) + abs(1 − x)^2.5",
                x -> x.log1p()
                        .multiply(x.negate().expm1())
                        .add(x.subtract(1).abs().pow(2.5)),
                "log(cosh(3*x)) + ln(1 + exp(-x)) * log1p(exp(x))",
                x -> x.multiply(3)
                        .cosh()
                        .log()
                        .add(x.negate().exp().log1p().multiply(x.exp().log1p())),
                "x^x + max(x^2, -1) - min(1e3, .5*x^3)",
                x -> x.pow(x).add(x.pow(2)).subtract(x.pow(3).multiply(0.5)));
        formulas.forEach((text, oracle) -> {
            Profile profile = parse(text);
            for (double t : new double[] {0.3, 1.7}) {
                double[] expected =
                        oracle.apply(new DerivativeStructure(1, 2, 0, t)).getAllDerivatives();
                assertThat(new double[] {profile.value(t), profile.slope(t), profile.curvature(t)})
                        .as(text)
                        .containsExactly(expected, within(1e-12));
            }
        });
    }

    @Test
    void commonFormsSurviveTheirAwkwardPoints() {
        assertThat(parse("log(cosh(x))").slope(-1e4)).isEqualTo(-1);
        assertThat(parse("log(exp(x) + 1)").value(1e4)).isEqualTo(1e4);
        assertThat(parse("sqrt(x^2)^3").slope(0)).isZero();
        assertThat(parse("x^2*log(x)").slope(1e-300)).isCloseTo(0, within(1e-296));
        assertThat(parse("x^2*log(x)").value(0)).isEqualTo(Double.POSITIVE_INFINITY);
        assertThat(parse("0*sqrt(x)").value(-1)).isEqualTo(Double.POSITIVE_INFINITY);
    }

    @Property(tries = 200, seed = "1")
    void theCertificateSurvivesCancellationAndKinks(@ForAll long seed) {
        Random random = new Random(seed);
        Map<String, UnaryOperator<BigDecimal>> slopes = Map.of(
                "(x + 1000)^2/2 - 1000*x", t -> t,
                "abs(x) + x^2/2", t -> t.add(BigDecimal.valueOf(t.signum())),
                "(x - 3)^4/4", t -> t.subtract(BigDecimal.valueOf(3)).pow(3));
        String text = slopes.keySet().stream().sorted().toList().get(random.nextInt(3));
        double[] x = CertificateTest.point(random, 3, CertificateTest.scale(random, -6, 4));
        double tau = CertificateTest.scale(random, -4, 3);
        BigDecimal[] truth = HighPrecision.separable(x, tau, slopes.get(text), 3);
        double size = (1 + tau) * (CertificateTest.length(x) + 2000);
        CertificateTest.assertCertified(Prox.of(Potentials.separable(3, text)), x, tau, truth, size, random);
    }

    /** The dimensions end inside the first block, at its end, and inside a later one. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "x",
                "x^4/4 + x^2/2",
                "(x + 1e8)^2/2 - 1e8*x",
                "x - 2*log(x)",
                "0*sqrt(x) + x^2",
                "max(0, x)*log(max(0, x))",
                "exp(300*x) - exp(299*x)",
                "abs(x)^x + log(exp(x) + exp(-3*x))"
            })
    void aSumOverManyCoordinatesIsThatOfEach(String text) {
        for (int d : new int[] {9, 128, 300}) {
            Separable v = Potentials.separable(d, text);
            Profile f = parse(text);
            for (double low : new double[] {0.1, -4}) {
                double[] x = new Random(d).doubles(d, low, 4).toArray();
                double[] gradient = new double[d];
                double[] bounds = new double[d];
                v.gradient(x, gradient);
                Formula.boundRounding(v, x, bounds);
                double sum = 0;
                for (int i = 0; i < d; i++) {
                    sum += f.value(x[i]);
                    double slope = f.slope(x[i]);
                    if (Double.isFinite(slope)) {
                        // Each sweep is within about one bound of the true slope.
                        assertThat(gradient[i]).isCloseTo(slope, within(2 * f.slopeError(x[i])));
                        assertThat(bounds[i])
                                .isGreaterThanOrEqualTo(f.slopeError(x[i]) + Math.abs(gradient[i] - slope));
                    } else {
                        assertThat((Double) gradient[i]).isEqualTo((Double) slope);
                    }
                }
                assertThat((Double) v.value(x)).isEqualTo((Double) sum);
            }
        }
    }

    @Test
    void negativeCurvatureIsFound() {
        // f″ = 3x² − 1 for the double well; (r − 1)² has a concave cusp at the origin.
        assertThat(Potentials.separable(2, "x^4/4 - x^2/2").constants().curvature())
                .isBetween(-1.02, -1.0);
        assertThat(Potentials.radial(2, "(r - 1)^2").constants().curvature()).isLessThan(-1e6);
        assertThat(Potentials.radial(2, "r^4/4 + sqrt(1 + r^2)").constants().curvature())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x^4/4 + | column 8, at the end",
                "2x | column 2, at 'x': expected an operator",
                "(x + 1 | column 7, at the end: expected ')'",
                "x + 1) | column 6",
                "r^2 | column 1, at 'r^2': unknown name; the variable is x",
                "exp x | column 5, at 'x': expected '('",
                "x^^2 | column 3",
                "x + 1/0 | column 5, at '1/0': the divisor is 0",
                "System.exit(0) | column 1",
                "1 + 2 | does not depend on x"
            })
    void aSyntaxErrorPointsAtItsColumn(String text, String message) {
        assertThatIllegalArgumentException().isThrownBy(() -> parse(text)).withMessageContaining(message);
    }

    @Test
    void limitsAreRefusedAndLongFormulasWithinThemWork() {
        for (String text :
                List.of("(".repeat(4000) + "x", "-".repeat(4000) + "x", "x^".repeat(4000) + "x", "x+".repeat(6000))) {
            assertThatIllegalArgumentException().isThrownBy(() -> parse(text)).withMessageContaining("limit");
        }
        assertThat(parse("x*".repeat(4999) + "x").curvature(1)).isEqualTo(5000.0 * 4999);
    }

    @Property(tries = 3000, seed = "1")
    void anyTextIsParsedOrRefusedOnOneLine(@ForAll("tokenSoup") String text) {
        try {
            assertThat(parse(text).slopeError(0.5) < 0).isFalse();
        } catch (IllegalArgumentException refusal) {
            assertThat(refusal.getMessage()).matches("formula, column \\d+, .*|the formula does not depend on x");
        }
    }

    @Provide
    Arbitrary<String> tokenSoup() {
        return Arbitraries.of(
                        "x", "x", "2", "1e9", ".", "+", "-", "*", "/", "^", "(", ")", ",", "exp(", "max(", " ", "\n",
                        "π")
                .list()
                .ofMaxSize(9)
                .map(tokens -> String.join("", tokens));
    }
}
