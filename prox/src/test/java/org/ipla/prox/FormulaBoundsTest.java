package org.ipla.prox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import org.ipla.prox.internal.profile.Domain;
import org.ipla.prox.internal.profile.Formula;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A formula's curvature, rounding and domain, wherever its features lie. */
class FormulaBoundsTest {
    /** The least f″ is −1 for u⁴/4 − u²/2, and 1 − 2ab for x²/2 + a·exp(−bu²). */
    @ParameterizedTest
    @CsvSource({
        "(x-1000)^4/4-(x-1000)^2/2, -1",
        "(x+1e8)^4/4-(x+1e8)^2/2, -1",
        "(x/1e-9)^4/4-(x/1e-9)^2/2, -1e18",
        "(x/1e9-3)^4/4-(x/1e9-3)^2/2, -1e-18",
        "x^4/4-1000*x^3+1499999.5*x^2-999999000*x, -1",
        "x^2/2+exp(-1e10*(x-3.217)^2)/1e9, -19",
        "x^2/2+exp(-1e8*(x^2-14*x+49))/1e7, -19",
        "x^2/2+exp(-1e14*(exp(x)/7-1)^2)/1e13, -19"
    })
    void theScanFindsAWellAnywhereAndInAnyUnit(String formula, double least) {
        assertThat(Potentials.separable(1, formula).constants().curvature()).isBetween(1.011 * least, least);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sqrt(1+x^8)",
                "sqrt(x^2)",
                "(x^8)^0.25",
                "abs(x+1e8-100000000.5)",
                "log(exp(x)+exp(-x))",
                "x*log(x)",
                "x-2*log(x)",
                "max(abs(x-0.1)-0.3,0)^2",
                "x^2/2-1000*x+softplus(x-450)",
                "exp(x)-0.2*x",
                "x^2/2+cos(x)",
                "abs(x-0.1)^1.5",
                "-log(1-x^2)",
                "sqrt(1+(x-1e8)^2)",
                "log(cosh(x/1e-6))",
                "x^4-4*x^3+6*x^2",
                "-sqrt(1-x^2)",
                "log(1+exp(x))+log(1+exp(-x))"
            })
    void aConvexFormulaIsNotTakenForConcave(String formula) {
        assertThat(Potentials.separable(1, formula).constants().curvature()).isZero();
    }

    @Test
    void theScanSaysWhereANeedleIs() {
        Formula needle = (Formula)
                Potentials.separable(1, "x^2/2+exp(-1e10*(x-3.217)^2)/1e9").profile();
        assertThat(needle.leastCurvature().where()).containsExactly(new double[] {3.217, 3.217}, within(1e-5));
    }

    /** It is proved, so nothing has scanned it; and it overflows unless |x − 1e5| < 710. */
    @Test
    void aProvedFormulaStillSaysWhereItIsFinite() {
        assertThat(Domain.lowPoint(Potentials.separable(1, "cosh(x-1e5)").profile()))
                .isCloseTo(1e5, within(1e-3));
    }

    @Test
    void theScanLooksAroundThePointThatIsAsked() {
        // One needle in each period, deepest near 1000; only the first few count as landmarks.
        Separable comb = Potentials.separable(1, "x^2/2+exp(-1e10*sin(x)^2-(x-1000)^2/1e3)/1e9");
        assertThat(Formula.rescannedAround(comb, new double[] {318 * Math.PI})
                        .constants()
                        .curvature())
                .isLessThan(-18);
    }

    /** At τ = 1 the prox of each is its kink, or x/2 + c/2 for a square. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "abs(x+1e8-100000000.5) | 0.9 | 0.5",
                "max(x+1e8,100000000.5) | 0.9 | 0.5",
                "-min(1e8-x,99999999.5) | 0.9 | 0.5",
                "sqrt((x+1e8-100000000.5)^2) | 0.9 | 0.5",
                "abs(x+1e8-100000000.5) | 0.5 | 0.5",
                "(x-(100000000.1-1e8))^2/2 | 0.9 | 0.5"
            })
    void aRoundedKinkOrConstantRefusesADeltaBelowItsRounding(String formula, double x, double answer) {
        Prox prox = Potentials.separable(1, formula).prox();
        double[] y = new double[1];
        assertThatThrownBy(() -> prox.solve(new double[] {x}, 1, 1e-12, y))
                .isInstanceOf(UncertifiableDeltaException.class);
        assertThat(prox.solve(new double[] {x}, 1, 1e-6, y)).isGreaterThanOrEqualTo(Math.abs(y[0] - answer));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1e6, -0.3, 0, 1e-300, 2, 1e6})
    void aGammasProxExistsEverywhere(double x) {
        Separable gamma = Potentials.separable(1, "x-2*log(x)");
        double[] y = new double[1];
        double bound = gamma.prox().solve(new double[] {x}, 0.0078125, 1e-8, y);
        // The positive root of y² − (x − τ)y − 2τ.
        BigDecimal tau = new BigDecimal("0.0078125");
        BigDecimal half = new BigDecimal(x).subtract(tau).multiply(new BigDecimal("0.5"));
        BigDecimal root = half.add(half.pow(2).add(tau.add(tau)).sqrt(HighPrecision.DIGITS));
        assertThat(HighPrecision.distance(y, new BigDecimal[] {root})).isLessThanOrEqualTo(bound);
        assertThat(Double.isFinite(gamma.value(new double[] {x}))).isEqualTo(x > 0);
        assertThat(gamma.value(new double[] {x})).isPositive();
    }

    @Test
    void aProxWithNoSingleAnswerIsRefusedWithTheCause() {
        assertThatThrownBy(() ->
                        Potentials.separable(1, "x^2-log(x^2-1)").prox().solve(new double[] {2}, 0.1, 1, new double[1]))
                .hasMessageContaining("defined on both sides");
        assertThatThrownBy(() ->
                        Potentials.separable(1, "log(-1-x^2)").prox().solve(new double[] {2}, 0.1, 1, new double[1]))
                .hasMessageContaining("undefined at every point");
        assertThatThrownBy(
                        () -> Potentials.radial(2, "r-2*log(r)").prox().solve(new double[2], 0.1, 1e-6, new double[2]))
                .hasMessageContaining("not unique");
    }
}
