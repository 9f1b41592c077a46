package org.ipla.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.ipla.checks.CheckResult;
import org.ipla.checks.Verdict;
import org.ipla.checks.Verification;
import org.ipla.prox.Model;
import org.ipla.sampler.Diagnostics;
import org.ipla.sampler.Sample;
import org.ipla.sampler.Tuner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tuned sampling keeps its accuracy on models with kinks and constraints. */
class KinksAndWallsTest {
    // With about 70 comparisons, correct code fails one time in 25,000.
    private static final double STANDARD_ERRORS = 5;

    /** The order statistic is from Teichroew's tables (1956); the others are closed forms. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "parameter x|subject to x >= 0|V = x^2/2; 0.797885; 0.602810",
                "parameter x|subject to x >= 0|V = x - 2*log(x); 3; 1.732051",
                "parameter p[5]|subject to p >= 0, sum(p) <= 1|V = 0; 0.166667; 0.140859",
                "parameter x[5]|subject to diff(x) >= 0|V = sum(x^2)/2; -1.162964; 0.668980",
                "parameter x[23]|subject to sum((x - 1e6)^2) <= 1e-4|V = 0; 1e6; 0.002",
                "parameter t, x[3]|subject to norm2(x) <= t|V = t; 4; 2",
                "parameter a[3]|V = 2*norm2(a - 5); 5; 1"
            })
    void theFirstCoordinateHasItsClosedForm(String lines, double mean, double sd) {
        assertMoments(sample(lines, Map.of()).diagnostics(0), mean, sd);
    }

    @Test
    void aDensityOnABallAgreesWithQuadrature() {
        Sample sample = sample("parameter a, b|subject to a^2 + 4*b^2 <= 1|V = (a - 3)^2/2 + 4*b", Map.of());
        assertOnGrid(sample, (a, b) -> a * a + 4 * b * b <= 1 ? (a - 3) * (a - 3) / 2 + 4 * b : 1e9, 0, 1, 0, 0.5);
    }

    @Test
    void aQuantileRegressionAgreesWithQuadrature() {
        Random random = new Random(1);
        double[] t = random.doubles(20, -50, 50).toArray();
        double[] y = Arrays.stream(t)
                .map(each -> 1e4 + 3 * each + random.nextGaussian())
                .toArray();
        Sample sample = sample(
                "data t, y|parameter a, b|r = y - a - b*t|V = 4*sum(max(0.75*r, -0.25*r))", Map.of("t", t, "y", y));
        DoubleBinaryOperator v = (a, b) -> {
            double sum = 0;
            for (int i = 0; i < t.length; i++) {
                double r = y[i] - a - b * t[i];
                sum += r > 0 ? 3 * r : -r;
            }
            return sum;
        };
        assertOnGrid(sample, v, 1e4, 4, 3, 0.15);
    }

    /** The coordinates form a Markov chain, so passing messages both ways along a grid gives each one's law. */
    @Test
    void aNonNegativeFusedLassoAgreesWithMessagePassing() {
        double[] y = {-0.5, 0.2, -1, 3.1, 2.4, 3.5, 0.3, -0.2};
        Sample sample = sample(
                "data y|parameter x[length(y)]|subject to x >= 0|V = sum((y - x)^2)/2 + 2*norm1(diff(x))",
                Map.of("y", y));
        double[] grid = IntStream.range(0, 400).mapToDouble(k -> (k + 0.5) / 50).toArray();
        double[][] fromLeft = messages(y, grid, 0, 1);
        double[][] fromRight = messages(y, grid, y.length - 1, -1);
        for (int i = 0; i < y.length; i++) {
            double[] density = new double[grid.length];
            for (int k = 0; k < grid.length; k++) {
                density[k] = fromLeft[i][k] * fromRight[i][k] * Math.exp(-Math.pow(y[i] - grid[k], 2) / 2);
            }
            assertMarginal(sample.diagnostics(i), grid, density);
        }
    }

    /** V″ = 12a² − 60a + 2 is negative only below a = 5, where V has long since left its bulk. */
    @Test
    void whatLiesBeyondAConstraintIsNoEvidenceAgainstConvexity() {
        Model model = Model.parse("parameter a\nsubject to a >= 6\nV = a^4 - 10*a^3 + a^2", Map.of());
        assertThat(Verification.of("v", model::potential)
                        .only("convexity")
                        .run()
                        .checks())
                .singleElement()
                .extracting(CheckResult::verdict)
                .isEqualTo(Verdict.HOLDS);
    }

    /** At the minimiser the coordinates tie, so no axis leads into the domain. */
    @Test
    void aCornerOfManyWallsLeavesConvexityDecided() {
        double[] y = IntStream.range(0, 25)
                .mapToDouble(i -> i / 20.0 + 0.3 * Math.sin(2 * i))
                .toArray();
        Model model = Model.parse(
                "data y\nparameter x[25]\nsubject to diff(x) >= 0, 0 <= x <= 1\nV = sum((y - x)^2)/0.08",
                Map.of("y", y));
        assertThat(Verification.of("v", model::potential)
                        .only("convexity")
                        .run()
                        .passed())
                .isTrue();
    }

    private static double[][] messages(double[] y, double[] grid, int first, int direction) {
        double[][] messages = new double[y.length][grid.length];
        Arrays.fill(messages[first], 1);
        for (int i = first; i + direction >= 0 && i + direction < y.length; i += direction) {
            for (int k = 0; k < grid.length; k++) {
                double weight = messages[i][k] * Math.exp(-Math.pow(y[i] - grid[k], 2) / 2);
                for (int j = 0; j < grid.length; j++) {
                    messages[i + direction][j] += weight * Math.exp(-2 * Math.abs(grid[j] - grid[k]));
                }
            }
        }
        return messages;
    }

    private static Sample sample(String lines, Map<String, ?> data) {
        Model model = Model.parse(lines.replace('|', '\n'), data);
        Sample sample = Tuner.of(model::potential).sample();
        assertThat(sample.warnings()).isEmpty();
        return sample;
    }

    /** Takes the middle and the half-width of the grid along each axis. */
    private static void assertOnGrid(Sample sample, DoubleBinaryOperator v, double a, double da, double b, double db) {
        int n = 500;
        double[] as = IntStream.range(0, n)
                .mapToDouble(k -> a + da * (2 * k + 1 - n) / n)
                .toArray();
        double[] bs = IntStream.range(0, n)
                .mapToDouble(k -> b + db * (2 * k + 1 - n) / n)
                .toArray();
        double[][] marginals = new double[2][n];
        for (int j = 0; j < n; j++) {
            for (int k = 0; k < n; k++) {
                double density = Math.exp(-v.applyAsDouble(as[j], bs[k]));
                marginals[0][j] += density;
                marginals[1][k] += density;
            }
        }
        assertMarginal(sample.diagnostics(0), as, marginals[0]);
        assertMarginal(sample.diagnostics(1), bs, marginals[1]);
    }

    private static void assertMarginal(Diagnostics found, double[] grid, double[] density) {
        double mass = Arrays.stream(density).sum();
        double mean = IntStream.range(0, grid.length)
                .mapToDouble(k -> grid[k] * density[k] / mass)
                .sum();
        double variance = IntStream.range(0, grid.length)
                .mapToDouble(k -> Math.pow(grid[k] - mean, 2) * density[k] / mass)
                .sum();
        assertMoments(found, mean, Math.sqrt(variance));
    }

    /** An sd's standard error is √((kurtosis − 1)/(4 ESS)) of it. Here the kurtosis is at most 9. */
    private static void assertMoments(Diagnostics found, double mean, double sd) {
        assertThat(found.mean().value().orElseThrow())
                .isCloseTo(
                        mean, within(STANDARD_ERRORS * found.mcseMean().value().orElseThrow()));
        double ess = Math.min(
                found.essBulk().value().orElseThrow(), found.essTail().value().orElseThrow());
        assertThat(found.sd().value().orElseThrow()).isCloseTo(sd, within(STANDARD_ERRORS * sd * Math.sqrt(2 / ess)));
    }
}
