package org.ipla.prox.internal.probe;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.ipla.prox.Model;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.composite.Composite;
import org.ipla.prox.composite.Penalty;
import org.ipla.prox.internal.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IntegrabilityTest {
    private enum Loss {
        SQUARE,
        LOGISTIC,
        OVERFLOWING;

        double value(double eta, double y) {
            return switch (this) {
                case SQUARE -> (eta - y) * (eta - y) / 2;
                case LOGISTIC -> Math.max(eta, 0) + Math.log1p(Math.exp(-Math.abs(eta))) - y * eta;
                case OVERFLOWING -> Math.log(1 + Math.exp(eta)) - y * eta;
            };
        }
    }

    private static Optional<String> whyImproper(Potential potential) {
        return Integrability.whyImproper(Location.search(potential, null));
    }

    /** Forty cases of (1, a, b), with a fourth column 1000(a + 2b) if collinear, and a ridge prior. */
    private static Potential regression(Loss loss, boolean collinear, boolean separated, double ridge) {
        int d = collinear ? 4 : 3;
        double[][] rows = new double[40][];
        double[] y = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            double a = Math.sin(i);
            double b = Math.cos(2.3 * i);
            rows[i] = Arrays.copyOf(new double[] {1, a, b, 1000 * (a + 2 * b)}, d);
            y[i] = (separated ? a + b / 2 > 0.3 : i % 3 == 0) ? 1 : 0;
        }
        return new Potential() {
            @Override
            public int dimension() {
                return d;
            }

            @Override
            public double value(double[] x) {
                double sum = ridge * Vectors.dot(x, x) / 2;
                for (int i = 0; i < y.length; i++) {
                    sum += loss.value(Vectors.dot(rows[i], x), y[i]);
                }
                return sum;
            }

            @Override
            public void gradient(double[] x, double[] out) {
                Vectors.scale(ridge, x, out);
                for (int i = 0; i < y.length; i++) {
                    double eta = Vectors.dot(rows[i], x);
                    Vectors.addScaled(out, (loss == Loss.SQUARE ? eta : 1 / (1 + Math.exp(-eta))) - y[i], rows[i], out);
                }
            }
        };
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"exp(-x^2)", "-x^2/2", "x", "log(1+x^2)/2", "exp(x)", "x^2+x^3", "-exp(x)", "softplus(x-1e6)"})
    void anImproperFormulaIsNamed(String formula) {
        assertThat(whyImproper(Potentials.separable(1, formula)))
                .get()
                .asString()
                .contains("no finite integral");
        assertThat(whyImproper(Potentials.separable(200, formula))).isPresent();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.501*log(1+x^2)",
                "(x/1e100)^2",
                "(x-1e40)^2",
                "abs(x-1e100)",
                "exp(x)-1e-9*x",
                "x^4/4-1e4*x^2",
                "log(1+(x/1e20)^2)",
                "x^2-log(1+exp(x))",
                "x^4+x^2-x^4",
                "log(cosh(x))",
                "x-2*log(x)"
            })
    void longTailsHugeWidthsAndFarModesAreProper(String formula) {
        assertThat(whyImproper(Potentials.separable(1, formula))).isEmpty();
        assertThat(whyImproper(Potentials.separable(3, formula))).isEmpty();
    }

    @Test
    void aRadialTailIsJudgedByTheDimension() {
        // The integral of r^(d−1)/(1 + r²)² is finite below d = 4.
        assertThat(whyImproper(Potentials.radial(3, "2*log(1+r^2)"))).isEmpty();
        assertThat(whyImproper(Potentials.radial(4, "2*log(1+r^2)"))).isPresent();
    }

    @Test
    void collinearOrSeparatedDataNeedAPrior() {
        for (double ridge : new double[] {0, 1e-8}) {
            for (Potential model : Arrays.asList(
                    regression(Loss.SQUARE, true, false, ridge),
                    regression(Loss.OVERFLOWING, true, false, ridge),
                    regression(Loss.LOGISTIC, false, true, ridge),
                    regression(Loss.OVERFLOWING, false, true, ridge))) {
                assertThat(whyImproper(model).isPresent()).isEqualTo(ridge == 0);
            }
        }
        assertThat(whyImproper(regression(Loss.OVERFLOWING, false, false, 0))).isEmpty();
        assertThat(whyImproper(Composite.of(regression(Loss.SQUARE, true, false, 0), Penalty.box(-50, 50))))
                .isEmpty();
    }

    @Test
    void aPriorOnDifferencesAloneIsImproperInHighDimension() {
        Potential flat = Potentials.separable(400, "0*x");
        assertThat(whyImproper(Composite.of(flat, Penalty.totalVariation(1, 20, 20))))
                .isPresent();
    }

    @ParameterizedTest
    @CsvSource({"0, true", "1e-14, false"})
    void anObliqueFlatDirectionIsFoundInHighDimension(double ridge, boolean improper) {
        int d = 400;
        double[] flat = new double[d];
        Arrays.setAll(flat, Math::sin);
        Vectors.scale(1 / Vectors.norm(flat), flat, flat);
        // V = Σ w_i y_i²/2, where y is x less its part along the flat direction, and the w_i run from 1 to 11.
        Potential model = new Potential() {
            @Override
            public int dimension() {
                return d;
            }

            @Override
            public double value(double[] x) {
                double[] y = across(x);
                return (Vectors.dot(y, weighted(y)) + ridge * Vectors.dot(x, x)) / 2;
            }

            @Override
            public void gradient(double[] x, double[] out) {
                Vectors.addScaled(across(weighted(across(x))), ridge, x, out);
            }

            private double[] across(double[] x) {
                return Vectors.along(x, -Vectors.dot(x, flat), flat);
            }

            private double[] weighted(double[] y) {
                double[] product = new double[d];
                Arrays.setAll(product, i -> (1 + i / 40.0) * y[i]);
                return product;
            }
        };
        assertThat(whyImproper(model).isPresent()).isEqualTo(improper);
    }

    @Test
    void aFunnelThatFallsForEverIsProper() {
        // x₂ ~ N(0, exp(2x₁)) with exponential tails in x₁. Along x₂ = 0, V falls as x₁/2.
        Potential funnel = new Potential() {
            @Override
            public int dimension() {
                return 2;
            }

            @Override
            public double value(double[] x) {
                double standardised = x[1] == 0 ? 0 : x[1] * Math.exp(-x[0]);
                return standardised * standardised / 2 + x[0] + Math.hypot(1, x[0]) / 2;
            }

            @Override
            public void gradient(double[] x, double[] out) {
                out[1] = x[1] * Math.exp(-2 * x[0]);
                out[0] = 1 - x[1] * out[1] + x[0] / Math.hypot(1, x[0]) / 2;
            }
        };
        assertThat(whyImproper(funnel)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"b >= 0", "b <= -3", "b >= a", "b >= 0\nsubject to a >= 0"})
    void anUnusedParameterWithOneBoundIsImproper(String constraint) {
        assertThat(whyImproper(Model.parse("parameter a, b\nV = a^2/2\nsubject to " + constraint, Map.of())
                        .potential()))
                .isPresent();
    }
}
