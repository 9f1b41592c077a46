package org.ipla.prox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.probe.Probe;
import org.ipla.prox.internal.solver.ResidualBound;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MinimiserTest {
    @Test
    void aDeclaredMinimiserIsTrustedIfItHasTheRightLength() {
        Profile profile = new PowerProfile(4, 0);
        assertThat(Minimiser.of(new Separable(2, profile, Constants.none().withMinimiser(3, 4))))
                .containsExactly(3, 4);
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        Minimiser.of(new Separable(2, profile, Constants.none().withMinimiser(3))))
                .withMessageContaining("the declared minimiser");
    }

    @Test
    void aSlowApproachUnderNegativeCurvatureGetsEnoughRounds() {
        // The declared curvature vouches for no τ above 1/(2·25), at which a round gains only 1/(1 + 1/50).
        Profile parabola = Potentials.separable(1, "(x - 3)^2/2").profile();
        assertThat(Minimiser.of(new Separable(1, parabola, Constants.none().withCurvature(-25))))
                .containsExactly(new double[] {3}, within(1e-12));
    }

    @Test
    void aFarMinimiserIsReachedThoughTheCurvatureHoldsTheProxBack() {
        // A round gains 1/(1 + 1/200): after 2000 of them 47,000 standard deviations are left.
        Profile parabola = Potentials.separable(1, "(x - 1e9)^2/2").profile();
        assertThat(Minimiser.of(new Separable(1, parabola, Constants.none().withCurvature(-100)))[0])
                .isCloseTo(1e9, within(1e-6));
    }

    /** Each is where f′ = 0, or the end of the domain. The last digits are rounding. */
    @ParameterizedTest
    @CsvSource({
        "x-2*log(x), 2",
        "-log(x-1000)-3*log(1000.5-x), 1000.125",
        "x/1e-6-2*log(x), 2e-6",
        "3*log(x)+6/x, 2",
        "sqrt(x-5)^2, 5",
        "sqrt(x)+x, 0",
        "x^4/4-x^2/2, 1",
        "(x/1e6)^4/4-(x/1e6)^2/2, 1e6",
        "(x/1e-6)^4/4-(x/1e-6)^2/2, 1e-6",
        "(x-1e8)^4/4-(x-1e8)^2/2, 99999999",
        "2*log(1+(x-1e6)^2/3), 1e6",
        "log(1+((x-7)/1e-6)^2), 7",
        "abs(x-3), 3"
    })
    void aWellsBottomIsFoundAnywhereAndInAnyUnit(String formula, double bottom) {
        assertThat(Math.abs(Minimiser.of(Potentials.separable(2, formula))[1]))
                .isCloseTo(bottom, within(1e-12 * bottom));
    }

    @ParameterizedTest
    @CsvSource({"r-2*log(r), 2", "(r-1000)^2, 1000", "r^4/4-r^2/2, 1", "-log(1-r^2), 0"})
    void aShellsMinimiserLiesOnIt(String formula, double radius) {
        assertThat(CertificateTest.length(Minimiser.of(Potentials.radial(3, formula))))
                .isCloseTo(radius, within(1e-12 * radius));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-x^2/2",
                "exp(-x^2)",
                "x^3",
                "-x^4",
                "exp(1e8-x)",
                "-log(x)",
                "softplus(x)",
                "-abs(x)",
                "x+log(x)"
            })
    void aPeakOrASlopeIsNoMinimiser(String formula) {
        assertThatThrownBy(() -> Minimiser.of(Potentials.separable(1, formula))).hasMessageContaining("no minimiser");
    }

    /** x⁴ ± x³ is level at the origin, where the search starts, and falls on one side only, to ∓3/4. */
    @ParameterizedTest
    @CsvSource({"x^4+x^3, -0.75", "x^4-x^3, 0.75"})
    void anInflectionIsLeftOnItsLowerSide(String formula, double bottom) {
        assertThat(Minimiser.of(Potentials.separable(1, formula))[0]).isCloseTo(bottom, within(1e-12));
    }

    /**
     * The search starts at the minimiser of x²/2, so each solve is one of a nudge's. A nudge is 1e-4 to 8e-4 long, so τ
     * begins between 0.1 and 6.4. It grows tenfold until 1/64 of the nudge is left, which takes two to four solves.
     */
    @Test
    void aMinimiserIsNudgedOnceToEachSide() {
        List<Double> starts = new ArrayList<>();
        Minimiser.of(new Watched(starts));
        assertThat(starts).hasSizeBetween(4, 8).allMatch(start -> Math.abs(start) < 1e-3);
        assertThat(starts).anyMatch(start -> start > 0).anyMatch(start -> start < 0);
    }

    /** x²/2, with a prox that notes where it is asked. */
    private record Watched(List<Double> starts) implements HasProx {
        @Override
        public int dimension() {
            return 1;
        }

        @Override
        public double value(double[] x) {
            return x[0] * x[0] / 2;
        }

        @Override
        public void gradient(double[] x, double[] out) {
            out[0] = x[0];
        }

        @Override
        public Prox prox() {
            return (x, tau, delta, out) -> {
                starts.add(x[0]);
                out[0] = x[0] / (1 + tau);
                return 0;
            };
        }
    }

    /** U is x less the pole's place, in some unit. Each V tends to −∞ as U falls to 0. */
    @ParameterizedTest
    @ValueSource(strings = {"log(U)", "log(U)/1000+U", "U^2+3*log(U)", "-1/sqrt(U)", "-U^-0.1", "log(1-exp(-U))+U"})
    void aPoleOnAWallIsNoMinimiserWhereverItLies(String shape) {
        for (String u : List.of("(x-1)", "(-0.3-x)", "((x-1e6)/100)", "(1e4*x+7)", "(x+1000-1001)")) {
            Separable formula = Potentials.separable(2, shape.replace("U", u));
            Profile f = formula.profile();
            for (Potential v : List.of(formula, new WallsTest.Sum(1, f::value, f::slope))) {
                assertThatThrownBy(() -> Minimiser.of(v), "%s at %s", shape, u)
                        .hasMessageContaining("V has no minimiser");
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"log(x-1), (1.0000000000000002)", "log(abs(x^2-2))+x^2/9, 1.41421356237309"})
    void aPoleIsNamedWithItsPlace(String formula, String place) {
        assertThatThrownBy(() -> Minimiser.of(Potentials.separable(1, formula)))
                .hasMessageContainingAll("it falls without limit toward", place);
    }

    /** V is steep at its wall, but bounded below. */
    @ParameterizedTest
    @ValueSource(strings = {"(x-1)^0.5", "(x-1)^0.1", "log(sqrt(x-1)^2+1e-9)", "1e9*sqrt(x-1)^2"})
    void aSteepWallIsNoPole(String formula) {
        Probe v = new Probe(Potentials.separable(1, formula));
        assertThat(Pole.below(v, new double[] {1 + 1e-12})).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -1, -50, -1e6})
    void aScaleParameterHasItsModeWhateverCurvatureIsDeclared(double curvature) {
        // Readings 1, 2 and 6 with an unknown mean and log σ: the mode is at their mean, and σ² = 14/3.
        Potential potential = new Potential() {
            @Override
            public int dimension() {
                return 2;
            }

            @Override
            public double value(double[] x) {
                return squares(x) / 2 + 3 * x[1];
            }

            @Override
            public void gradient(double[] x, double[] out) {
                out[0] = 3 * (x[0] - 3) * Math.exp(-2 * x[1]);
                out[1] = 3 - squares(x);
            }

            @Override
            public Constants constants() {
                return Constants.none().withCurvature(curvature);
            }

            private double squares(double[] x) {
                return (14 + 3 * (x[0] - 3) * (x[0] - 3)) * Math.exp(-2 * x[1]);
            }
        };
        // A point within four nudges of the mode stands, and a nudge is under 1e-3 here.
        assertThat(Minimiser.of(potential)).containsExactly(new double[] {3, Math.log(14.0 / 3) / 2}, within(4e-3));
    }

    /** At 1e17 no value shows a fall of less than 16. */
    @ParameterizedTest
    @CsvSource({"x^4/4-x^2/2, 1", "cosh(x-40), 40", "x*log(x), 0.36787944117144233"})
    void aLargeConstantHidesNoMinimiserAndNoPeak(String formula, double bottom) {
        Profile f = Potentials.separable(1, formula).profile();
        Potential raised = new WallsTest.Sum(2, t -> 1e17 + f.value(t), f::slope);
        assertThat(Math.abs(Minimiser.of(raised)[1])).isCloseTo(bottom, within(1e-12 * bottom));
    }

    @ParameterizedTest
    @ValueSource(strings = {"softplus(x+1e6)", "softplus(1000*x)"})
    void aSlopeThatUnderflowsWithinOneStepIsNoMinimiser(String formula) {
        assertThatThrownBy(() -> Minimiser.of(Potentials.separable(2, formula))).hasMessageContaining("no minimiser");
    }

    @Test
    void aSteadyFallIsNoMinimiser() {
        assertThatThrownBy(() -> Minimiser.of(new Separable(
                        1,
                        Potentials.separable(1, "x").profile(),
                        Constants.none().withCurvature(-1))))
                .hasMessageContaining("still falling at (-");
    }

    @Test
    void aStepTooLargeForTheCurvatureNamesTheLimit() {
        assertThatThrownBy(() -> ResidualBound.modulus(0.25, -4)).hasMessageEndingWith("tau < 0.25");
    }

    @Test
    void atAKinkAStepThatRaisesVBeyondRoundingIsNotTaken() {
        assertThat(Minimiser.of(new Kinked(tau -> tau == 1 ? 3 + 1e-12 : tau == 10 ? 3 : 3 + 1e-9)))
                .containsExactly(3);
    }

    @Test
    void aProxThatGivesNanIsNamed() {
        assertThatThrownBy(() -> Minimiser.of(new Kinked(tau -> Double.NaN)))
                .hasMessageContaining("the prox gave (NaN)");
    }

    /** 1000 + |x − 3|, which rounding raises by 5e-11 at the kink, and whose prox depends on τ alone. */
    private record Kinked(DoubleUnaryOperator answer) implements HasProx {
        @Override
        public int dimension() {
            return 1;
        }

        @Override
        public double value(double[] x) {
            return 1000 + (x[0] == 3 ? 5e-11 : Math.abs(x[0] - 3));
        }

        @Override
        public void gradient(double[] x, double[] out) {
            out[0] = Math.signum(x[0] - 3);
        }

        @Override
        public Constants constants() {
            return Constants.none().notDifferentiable();
        }

        @Override
        public Prox prox() {
            return (x, tau, delta, out) -> {
                out[0] = answer.applyAsDouble(tau);
                return 0;
            };
        }
    }

    /** V is |u|²/2 + (Σu)²/2 + |u|⁴/4 in u = (x − c)/unit, so x* is c. Rounding x leaves about 1e-10 in u. */
    @ParameterizedTest
    @ValueSource(doubles = {1e3, 1e5, 1e7})
    void itIsFoundInMixedUnitsFarFromTheOrigin(double ratio) {
        double[] unit = {ratio, 1 / ratio, 1};
        double[] centre = {3e5 * ratio, -7e4 / ratio, 900};
        UnaryOperator<double[]> standard = x -> Vectors.of(3, i -> (x[i] - centre[i]) / unit[i]);
        Potential v = new Potential() {
            @Override
            public int dimension() {
                return 3;
            }

            @Override
            public double value(double[] x) {
                double[] u = standard.apply(x);
                double square = Vectors.dot(u, u);
                return square / 2 + Math.pow(Vectors.sum(u), 2) / 2 + square * square / 4;
            }

            @Override
            public void gradient(double[] x, double[] out) {
                double[] u = standard.apply(x);
                Arrays.setAll(out, i -> ((1 + Vectors.dot(u, u)) * u[i] + Vectors.sum(u)) / unit[i]);
            }
        };

        // A solver's rounding is that of |x|, and widths within a factor of 512 may share a unit.
        assertThat(Vectors.norm(standard.apply(Minimiser.of(v)))).isLessThan(512 * 1e-10);
    }
}
