package org.ipla.prox;

import static java.lang.Math.abs;
import static java.lang.Math.hypot;
import static java.lang.Math.max;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.ipla.prox.function.HasSplit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Models with kinks and constraints, against the same potentials written by hand. */
class ModelSplitTest {
    private static final Map<String, Object> DATA =
            Map.of("A", new double[][] {{1, 2}, {-3, 0.5}, {0, 1}}, "y", new double[] {1, 2, 3});
    private static final double OUTSIDE = Double.POSITIVE_INFINITY;

    private static Arguments row(String lines, DoubleBinaryOperator v) {
        return Arguments.of(lines, v);
    }

    static Stream<Arguments> models() {
        return Stream.of(
                row("V = 3*norm1(x) + x[1]^2", (a, b) -> 3 * (abs(a) + abs(b)) + a * a),
                row(
                        "V = abs(1 - 2*x[1])/4 + abs(x[1])^3 + x[2]^2",
                        (a, b) -> abs(1 - 2 * a) / 4 + abs(a * a * a) + b * b),
                row("V = norm1(y - A@x)", (a, b) -> abs(1 - a - 2 * b) + abs(2 + 3 * a - b / 2) + abs(3 - b)),
                row("V = 2*norm1(diff(x)) + sum(x^2)", (a, b) -> 2 * abs(b - a) + a * a + b * b),
                row("V = sum(max(0, 1 - 2*x))", (a, b) -> max(0, 1 - 2 * a) + max(0, 1 - 2 * b)),
                row("V = sum(max(0.9*x, -0.1*x)) + 7", (a, b) -> max(0.9 * a, -0.1 * a) + max(0.9 * b, -0.1 * b) + 7),
                row("V = -min(x[1], 2*x[2] + 1)", (a, b) -> max(-a, -2 * b - 1)),
                row("V = sum(max(0, abs(x - 1) - 0.5))", (a, b) -> max(0, abs(a - 1) - 0.5) + max(0, abs(b - 1) - 0.5)),
                row("V = 3*norm2(2 - 2*x) + huber(x[1], 9)", (a, b) -> 3 * hypot(2 - 2 * a, 2 - 2 * b) + a * a / 2),
                row("V = norm2(A@x)", (a, b) -> hypot(hypot(a + 2 * b, -3 * a + b / 2), b)),
                row(
                        "subject to -1 <= 2*x <= 3|V = abs(x[1])",
                        (a, b) -> max(abs(a - 0.5), abs(b - 0.5)) <= 1 ? abs(a) : OUTSIDE),
                row("subject to abs(x[1] - 1) <= 2|V = x[2]^2", (a, b) -> abs(a - 1) <= 2 ? b * b : OUTSIDE),
                row(
                        "subject to A@x <= y|V = x[1]",
                        (a, b) -> a + 2 * b <= 1 && -3 * a + b / 2 <= 2 && b <= 3 ? a : OUTSIDE),
                row("subject to 0*norm1(x) + 0*exp(x[2]) + x[1] <= 1|V = x[2]^2", (a, b) -> a <= 1 ? b * b : OUTSIDE),
                row("subject to diff(x) <= 0|V = 0", (a, b) -> b <= a ? 0 : OUTSIDE),
                row(
                        "subject to 4 >= norm2(2*x - 1)|V = x[2]",
                        (a, b) -> hypot(2 * a - 1, 2 * b - 1) <= 4 ? b : OUTSIDE),
                row("subject to x[1]^2 + 4*x[2]^2 <= 5|V = 0", (a, b) -> a * a + 4 * b * b <= 5 ? 0 : OUTSIDE),
                row("subject to norm1(diff(x)) <= 2|V = 0", (a, b) -> abs(b - a) <= 2 ? 0 : OUTSIDE),
                row("subject to norm1(x) + 1 <= 3|V = 0", (a, b) -> abs(a) + abs(b) <= 2 ? 0 : OUTSIDE),
                row("subject to norm2(x[1]) <= x[2] + 1|V = x[2]", (a, b) -> abs(a) <= b + 1 ? b : OUTSIDE));
    }

    private static HasSplit model(String lines) {
        return (HasSplit) Model.parse("data A, y\nparameter x[2]\n" + lines.replace('|', '\n'), DATA)
                .potential();
    }

    @ParameterizedTest
    @MethodSource("models")
    void thePartsAddUpToV(String lines, DoubleBinaryOperator v) {
        HasSplit split = model(lines);
        assertThat(split.smooth().constants().isDifferentiable()).isTrue();
        Random random = new Random(1);
        for (int k = 0; k < 100; k++) {
            double[] x = random.doubles(2, -3, 3).toArray();
            double expected = v.applyAsDouble(x[0], x[1]);
            // A dozen roundings, of terms below 64.
            assertThat(new double[] {
                        split.value(x),
                        split.smooth().value(x) + split.nonsmooth().value(x)
                    })
                    .containsExactly(new double[] {expected, expected}, within(12 * Math.ulp(64.0)));
        }
    }

    /** The objective still falls at the wall, where its slope is below 29.2 − 32.5. At the start that of F is −4e37. */
    @Test
    void theProxIsFoundFromWhereTheSmoothPartIsSteep() {
        String text = "parameter x\nsubject to x <= 14.375\n"
                + "V = 10*(x - 16)^2 + exp(41.375 - 3*x) + max(max(14.375 - x, x/2 - 8), 9 - 0.625*x)/1000";
        double[] p = new double[1];
        double bound = Prox.of(Model.parse(text, Map.of()).potential()).solve(new double[] {-14.75}, 1, 1e-6, p);

        assertThat(p[0]).isCloseTo(14.375, within(bound));
    }

    /** The point is built from its prox y > 0, as y + V′(y). The smooth part overflows beyond 710. */
    @ParameterizedTest
    @ValueSource(doubles = {7, 10, 15})
    void theProxIsFoundFromWhereTheSmoothPartOverflows(double y) {
        Prox prox = Prox.of(
                Model.parse("parameter x\nV = exp(x) + abs(x)", Map.of()).potential());
        double[] p = new double[1];
        double bound = prox.solve(new double[] {y + Math.exp(y) + 1}, 1, 1e-6, p);

        assertThat(p[0]).isCloseTo(y, within(bound + 4 * Math.ulp(y)));
    }

    @ParameterizedTest
    @MethodSource("models")
    void theProxMinimisesItsObjective(String lines, DoubleBinaryOperator v) {
        HasSplit split = model(lines);
        Random random = new Random(2);
        for (double tau : new double[] {0.01, 1, 10}) {
            double[] x = random.doubles(2, -3, 3).toArray();
            double[] p = new double[2];
            double bound = Prox.of(split).solve(x, tau, 1e-5, p);
            assertThat(split.value(p)).isFinite();
            // Each wall here is near the origin, so a steep slope toward it can stand for +∞.
            DoubleBinaryOperator objective = (a, b) -> {
                double t = inside(v, a, b);
                double[] y = {t * a, -0.25 + t * (b + 0.25)};
                return v.applyAsDouble(y[0], y[1])
                        + (Math.pow(y[0] - x[0], 2) + Math.pow(y[1] - x[1], 2)) / (2 * tau)
                        + 1e4 * (1 / t - 1);
            };
            double a = argmin(s -> objective.applyAsDouble(s, argmin(t -> objective.applyAsDouble(s, t))));
            double b = argmin(t -> objective.applyAsDouble(a, t));
            // Values that are good to 1e-11 place the minimiser of a curvature of 1/τ to √(2τ · 1e-11).
            assertThat(hypot(p[0] - a, p[1] - b)).isLessThan(bound + 2 * Math.sqrt(2e-11 * tau));
        }
    }

    /** Returns the share of the way from (0, −1/4) to a point that lies in the domain. */
    private static double inside(DoubleBinaryOperator v, double a, double b) {
        if (v.applyAsDouble(a, b) < OUTSIDE) {
            return 1;
        }
        double low = 0;
        for (double step = 0.5; step > 1e-17; step /= 2) {
            double t = low + step;
            low = v.applyAsDouble(t * a, -0.25 + t * (b + 0.25)) < OUTSIDE ? t : low;
        }
        return low;
    }

    private static double argmin(DoubleUnaryOperator f) {
        double low = -30;
        double high = 30;
        while (high - low > 1e-14 * 30) {
            double third = (high - low) / 3;
            if (f.applyAsDouble(low + third) < f.applyAsDouble(high - third)) {
                high -= third;
            } else {
                low += third;
            }
        }
        return low;
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "subject to sum(x) == 1|V = 0; line 3, column 12; no volume",
                "subject to x >= 0, 1 <= sum(x) <= 1|V = 0; line 3, column 20; no volume",
                "subject to norm2(x) <= 1, x[1] >= 2|V = 0; line 3, column 27; contradict",
                "subject to norm2(x) <= 0|V = 0; line 3, column 12; no volume",
                "subject to y <= 4|V = sum(x^2); line 3, column 12; uses no parameter",
                "subject to x|V = 0; line 3, column 13; expected <= or >=",
                "subject to x <= y|V = 0; line 3, column 12; shapes do not match"
            })
    void aBadConstraintIsRefusedWithItsPlace(String lines, String place, String cause) {
        assertThatIllegalArgumentException().isThrownBy(() -> model(lines)).withMessageContainingAll(place, cause);
    }

    @Test
    void aThinSetFarFromTheOriginHasVolume() {
        HasSplit slab = model("subject to 1e6 <= x[1] + 3*x[2] <= 1e6 + 1e-4|V = x[1]^2");
        assertThat(slab.value(new double[] {1e6 + 5e-5, 0})).isFinite();
    }

    /** Four of the five points lie on 1000 + 3t, so that is their median line. Long prox steps once led 1e86 away. */
    @Test
    void aPiecewiseLinearModelHasItsMinimiserFound() {
        Model model = Model.parse(
                "data t, y\nparameter a, b\nV = norm1(y - a - b*t)/3",
                Map.of("t", new double[] {1, 21, 32, 47, 90}, "y", new double[] {1003, 1063, 1200, 1141, 1270}));
        assertThat(Minimiser.of(model.potential())).containsExactly(new double[] {1000, 3}, within(1e-4));
    }

    /** The prox of Σx² at an ordered point is that point, shrunk. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"diff(x) >= 0; 1", "diff(x) <= 0, x >= 0; -1", "diff(x) >= 0, 0 <= x <= 1; 1"})
    void theInsideOfALongChainIsFound(String constraints, int direction) {
        int d = 5000;
        Model model = Model.parse("parameter x[" + d + "]\nsubject to " + constraints + "\nV = sum(x^2)", Map.of());
        double[] x = new double[d];
        Arrays.setAll(x, i -> 0.5 + direction * 0.4 * i / d);
        double[] out = new double[d];
        Prox.of(model.potential()).solve(x, 0.5, 1e-4, out);
        assertThat(out).containsExactly(Arrays.stream(x).map(each -> each / 2).toArray(), within(1e-4));
    }

    /** Built from the answer p: x = p + τ∇V(p), pushed out through the wall that p lies on, whose count is 0. */
    @ParameterizedTest
    @CsvSource({"1e-6, 1e-5", "1e-2, 1e-3", "1, 0.1", "100, 0.2"})
    void aDirichletDensityHasAProxFarOutsideItsSimplex(double tau, double gap) {
        Model model = Model.parse(
                "data n\nparameter p[3]\nsubject to p >= 0, sum(p) <= 1\nV = -sum(n*log(p)) - 3*log(1 - sum(p))",
                Map.of("n", new double[] {5, 0, 12}));
        double[] p = {2 * gap, 0, 1 - 3 * gap};
        double[] x = {p[0] + tau * (3 / gap - 5 / p[0]), -0.1, p[2] + tau * (3 / gap - 12 / p[2])};
        double[] out = new double[3];
        Prox.of(model.potential()).solve(x, tau, 1e-4, out);
        assertThat(out).containsExactly(p, within(1e-4));
    }

    /** Built from the answer b: two residuals are 0 there, with slopes inside [−1, 1], and the rest have their signs. */
    @Test
    void aMedianRegressionOnAnUncentredColumnIsSolvedInFewIterations() {
        Random random = new Random(1);
        double tau = 1;
        double[] b = {100, 2};
        double[] x = b.clone();
        double[] t = random.doubles(100, 1990, 2020).toArray();
        double[] y = new double[t.length];
        for (int i = 0; i < t.length; i++) {
            double slope = i < 2 ? 0.6 * i - 0.3 : i % 2 == 0 ? 1 : -1;
            y[i] = b[0] + b[1] * t[i] - (i < 2 ? 0 : slope * random.nextDouble());
            x[0] += tau * slope;
            x[1] += tau * slope * t[i];
        }
        Prox prox = Prox.of(Model.parse("data t, y\nparameter a, b\nV = norm1(a + b*t - y)", Map.of("t", t, "y", y))
                .potential());
        double[] out = new double[2];
        double bound = prox.approximate(x, tau, 0, out);
        assertThat(hypot(out[0] - b[0], out[1] - b[1])).isLessThanOrEqualTo(bound);
        // The ascent alone gives up at 200,000.
        assertThat(prox.iterations()).isLessThan(30_000);
    }

    /** Each coordinate of the prox is the one positive root of y − x + τ(1 − cp/y^(p+1)), which bisection finds. */
    @ParameterizedTest
    @CsvSource({"1, 1", "1, 0.001", "2, 1", "3, 0.01"})
    void aPoleOnTheWallIsNoBarToTheProx(int p, double c) {
        Potential v = Model.parse("parameter x[3]\nsubject to x >= 0\nV = sum(" + c + "/x^" + p + " + x)", Map.of())
                .potential();
        Prox prox = Prox.of(v);
        Random random = new Random(p);
        for (int trial = 0; trial < 40; trial++) {
            double tau = Math.pow(10, -3 * random.nextDouble());
            double[] x = random.doubles(3, -3, 3).toArray();
            double[] y = new double[3];
            double bound = prox.approximate(x, tau, 1e-6, y);
            assertThat(bound).isLessThanOrEqualTo(1e-6);
            for (int i = 0; i < 3; i++) {
                double low = 0;
                double high = 8;
                for (int halving = 0; halving < 60; halving++) {
                    double middle = (low + high) / 2;
                    boolean below = middle - x[i] + tau * (1 - c * p / Math.pow(middle, p + 1)) < 0;
                    low = below ? middle : low;
                    high = below ? high : middle;
                }
                assertThat(y[i]).isCloseTo(low, within(bound + 8 * Math.ulp(8.0)));
            }
        }
    }
}
