package org.ipla.prox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.ipla.prox.internal.graph.RandomModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelDerivativesTest {
    private static HasHessian ofU(String potential) {
        return Model.parse("parameter u\nV = " + potential, Map.of()).potential();
    }

    private static double[] derivatives(HasHessian v, double u) {
        double[] slope = new double[1];
        double[] curvature = new double[1];
        v.gradient(new double[] {u}, slope);
        v.hessianTimes(new double[] {u}, new double[] {1}, curvature);
        return new double[] {v.value(new double[] {u}), slope[0], curvature[0]};
    }

    @Property(tries = 1000, seed = "1", shrinking = ShrinkingMode.OFF)
    void randomModelsHaveTheDerivativesThatHipparchusFinds(@ForAll Random random) {
        RandomModel expected = new RandomModel(random.nextLong());
        Assume.that(expected.magnitude < 100);
        // A term is a product of at most three of the parts' figures, and some hundred terms round.
        double tolerance = 1000 * Math.ulp(1.0) * Math.pow(expected.magnitude + 1, 3);
        int d = RandomModel.DIMENSION;
        double[] v = random.doubles(d, -1, 1).toArray();
        double[] gradient = new double[d];
        double[] product = new double[d];
        HasHessian model = RandomModel.unsplit(expected.text, RandomModel.DATA);
        // Whatever an earlier point left behind must not be read, in any order of calls.
        model.value(v);
        model.hessianTimes(v, v, product);
        if (random.nextBoolean()) {
            model.hessianTimes(expected.point, expected.point, product);
        }
        model.gradient(expected.point, gradient);
        model.hessianTimes(expected.point, v, product);
        assertThat(model.value(expected.point))
                .as(expected.text)
                .isCloseTo(expected.potential.getValue(), within(tolerance));
        for (int i = 0; i < d; i++) {
            int row = i;
            double times = IntStream.range(0, d)
                    .mapToDouble(j -> v[j] * partial(expected, row, j))
                    .sum();
            assertThat(gradient[i]).as(expected.text).isCloseTo(partial(expected, i), within(tolerance));
            assertThat(product[i]).as(expected.text).isCloseTo(times, within(tolerance));
        }
    }

    private static double partial(RandomModel model, int... coordinates) {
        int[] orders = new int[RandomModel.DIMENSION];
        IntStream.of(coordinates).forEach(i -> orders[i]++);
        return model.potential.getPartialDerivative(orders);
    }

    /** The expected values are the asymptotes, which are exact in double precision this far out. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            log(1 + exp(u)); 1000; 1000; 1; 0
            log(exp(u) + 1); -50; 1.9287498479639178e-22; 1.9287498479639178e-22; 1.9287498479639178e-22
            log1p(e^u); 1000; 1000; 1; 0
            log(1 + 1/exp(u)); -1000; 1000; -1; 0
            log(2 + exp(u)^2); 1000; 2000; 2; 0
            log(exp(u) + exp(2*u) + exp(-u)); -1000; 1000; -1; 0
            log(0.5*exp(-u^2) + 0.5*exp(-2*u^2)) - log(0.5); 100; -10000; -200; -2
            log(1/(1 + exp(-u))); -1000; -1000; 1; 0
            log((1 + exp(-u))^-1); -1000; -1000; 1; 0
            log(exp(u)/(1 + exp(u))); 1000; 0; 0; 0
            log(1 - exp(u)/(exp(u) + 1)); 1000; -1000; -1; 0
            log1p(-sigmoid(u)); 1000; -1000; -1; 0
            log(1 - exp(-u)); 1e-20; -46.051701859880914; 1e20; -1e40
            log(-exp(-u) + 1); 50; -1.9287498479639178e-22; 1.9287498479639178e-22; -1.9287498479639178e-22
            log(exp(u) - 1); 1000; 1000; 1; 0
            log(exp(2*u) - exp(u)); 1000; 2000; 2; 0
            log(u*exp(u)) - log(u); 1000; 1000; 1; 0
            log(2*cosh(u)); -1000; 1000; -1; 0
            log(2*sinh(u)); 1000; 1000; 1; 0
            u/(1 + exp(-u)); -1000; 0; 0; 0
            abs(u)^2 + max(0, u - 1)^2; 0; 0; 0; 2
            """)
    void formsStayStableHoweverTheyAreWritten(String text, double u, double value, double slope, double curvature) {
        double[] expected = {value, slope, curvature};
        double[] found = derivatives(ofU(text), u);
        for (int i = 0; i < 3; i++) {
            assertThat(found[i]).isCloseTo(expected[i], within(16 * Math.ulp(expected[i])));
        }
    }

    @ParameterizedTest
    @CsvSource({"u - log(u), -1", "log(u), 0", "sqrt(u), -1", "u^1.5, -1", "lgamma(u), -0.5", "-log(1 - exp(-u)), -1"})
    void vIsInfiniteOutsideItsDomain(String text, double u) {
        double[] found = derivatives(ofU(text), u);
        assertThat(found[0]).isEqualTo(Double.POSITIVE_INFINITY);
        assertThat(found[1]).isNaN();
    }

    @Test
    void aZeroInTheDataRemovesItsTerm() {
        HasHessian v = Model.parse(
                        "data y, t\nparameter u\nV = sum(y*log(y/exp(u)) + t^u)",
                        Map.of("y", new int[] {0, 1}, "t", new int[] {0, 1}))
                .potential();
        // V = 1 − u.
        assertThat(derivatives(v, 3)).containsExactly(new double[] {-2, -1, 0}, within(1e-14));
    }

    @Test
    void onlyAKinkMakesVNotDifferentiable() {
        Map.of("abs(u)", false, "sqrt(u^2)", false, "max(0, u)^2 + abs(u)^3 + huber(u, 1)", true)
                .forEach((text, expected) -> assertThat(ofU(text).constants().isDifferentiable())
                        .as(text)
                        .isEqualTo(expected));
    }

    @Test
    void anEvaluationAllocatesNothing() {
        String text = """
                data y, X, g
                parameter b[3], s > 0
                V = sum(softplus(X@b)/s - y*b[g]^s + lgamma(s)) + logsumexp(b) + norm2(b)
                """;
        HasHessian v = Model.parse(text, RandomModel.DATA).potential();
        double[] x = {1, 2, 3, 0};
        double[] out = new double[4];
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = 0;
        int calls = 1000;
        for (int i = -10; i < calls; i++) {
            before = i == 0 ? threads.getCurrentThreadAllocatedBytes() : before;
            x[0] += 1e-3;
            v.value(x);
            v.gradient(x, out);
            v.hessianTimes(x, x, out);
        }
        // The smallest object takes 16 bytes.
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(16L * calls);
    }
}
