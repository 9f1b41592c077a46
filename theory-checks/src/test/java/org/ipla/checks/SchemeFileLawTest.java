package org.ipla.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.util.stream.Stream;
import org.apache.commons.math3.dfp.Dfp;
import org.apache.commons.math3.dfp.DfpField;
import org.apache.commons.math3.dfp.DfpMath;
import org.apache.commons.math3.linear.FieldMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.ipla.prox.Gaussian;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The laws of the example files, against matrices that were worked out by hand, in 70 digits. */
class SchemeFileLawTest {
    private static final DfpField FIELD = new DfpField(70);
    private static final double A = 4;
    private static final double START = 1.5;
    // A normal error exceeds this many standard errors with probability 6e-7.
    private static final double Z = 5;

    /** state ← drift·state + noise·normals, from start·(X_0, a normal). */
    private record Matrices(FieldMatrix<Dfp> drift, FieldMatrix<Dfp> noise, FieldMatrix<Dfp> start) {}

    private static Dfp of(double value) {
        return FIELD.newDfp(new BigDecimal(value).toString());
    }

    /** Takes the entries by rows, as numbers or as Dfp. */
    private static FieldMatrix<Dfp> matrix(int rows, Object... entries) {
        FieldMatrix<Dfp> matrix = MatrixUtils.createFieldMatrix(FIELD, rows, entries.length / rows);
        for (int i = 0; i < entries.length; i++) {
            Dfp entry = entries[i] instanceof Number number ? of(number.doubleValue()) : (Dfp) entries[i];
            matrix.setEntry(i / matrix.getColumnDimension(), i % matrix.getColumnDimension(), entry);
        }
        return matrix;
    }

    private static Matrices scalar(Dfp factor, Dfp variance) {
        return new Matrices(matrix(1, factor), matrix(1, variance.sqrt()), matrix(1, 1, 0));
    }

    private static Matrices byHand(String name, double step, int k) {
        Dfp one = of(1);
        Dfp tau = of(step);
        Dfp z = tau.multiply(of(A));
        Dfp half = one.add(z.divide(2));
        FieldMatrix<Dfp> drift = matrix(2, 1, tau.divide(2), 0, 1);
        FieldMatrix<Dfp> withVelocity = matrix(2, 1, 0, 0, 1);
        return switch (name) {
            case "ula" -> scalar(one.subtract(z), tau.multiply(2));
            case "ipla" -> scalar(one.add(z).reciprocal(), tau.multiply(2));
            case "imla", "theta", "trapezoid" ->
                scalar(
                        one.subtract(z.divide(2)).divide(half),
                        tau.multiply(2).divide(half).divide(half));
            case "noisy-gradient" -> scalar(one.subtract(z), tau.multiply(tau.add(2)));
            case "decreasing" -> {
                Dfp h = tau.divide(of(k + 1).sqrt());
                yield scalar(one.subtract(h.multiply(of(A))), h.multiply(2));
            }
            case "leimkuhler-matthews" -> {
                Dfp root = tau.divide(2).sqrt();
                yield new Matrices(matrix(2, one.subtract(z), root, 0, 0), matrix(2, root, 1), withVelocity);
            }
            case "kinetic-euler" ->
                new Matrices(
                        matrix(2, 1, tau, z.negate(), one.subtract(tau.multiply(2))),
                        matrix(2, 0, tau.multiply(4).sqrt()),
                        withVelocity);
            case "baoab" -> {
                Dfp c = DfpMath.exp(tau.multiply(-2));
                FieldMatrix<Dfp> kick = matrix(2, 1, 0, z.divide(2).negate(), 1);
                FieldMatrix<Dfp> last = kick.multiply(drift);
                yield new Matrices(
                        last.multiply(matrix(2, 1, 0, 0, c)).multiply(drift).multiply(kick),
                        last.multiply(matrix(2, 0, one.subtract(c.multiply(c)).sqrt())),
                        withVelocity);
            }
            case "uhmc" -> {
                FieldMatrix<Dfp> leaps = drift.multiply(matrix(2, 1, 0, z.negate(), 1))
                        .multiply(drift)
                        .power(3);
                yield scalar(leaps.getEntry(0, 0), leaps.getEntry(0, 1).multiply(leaps.getEntry(0, 1)));
            }
            case "randomised-midpoint" -> {
                // E(1 − z + uz²)², and 2τ E[u(1 − z)² + 1 − u]. E X² needs no more.
                Dfp left = one.subtract(z);
                Dfp square = z.multiply(z);
                yield scalar(
                        left.multiply(left.add(square))
                                .add(square.multiply(square).divide(3))
                                .sqrt(),
                        tau.multiply(left.multiply(left).add(1)));
            }
            default -> throw new IllegalArgumentException(name);
        };
    }

    /** Returns the mean and the variance of x after 2^doublings steps. */
    private static Dfp[] momentsByHand(String name, double tau, int doublings) {
        Matrices step = byHand(name, tau, 0);
        FieldMatrix<Dfp> power = step.drift;
        FieldMatrix<Dfp> added = step.noise.multiply(step.noise.transpose());
        boolean hasSchedule = name.equals("decreasing");
        for (int i = 1; i < (hasSchedule ? 1 << doublings : doublings + 1); i++) {
            Matrices next = hasSchedule ? byHand(name, tau, i) : step;
            FieldMatrix<Dfp> drift = hasSchedule ? next.drift : power;
            added = drift.multiply(added)
                    .multiply(drift.transpose())
                    .add(hasSchedule ? next.noise.multiply(next.noise.transpose()) : added);
            power = drift.multiply(power);
        }
        Dfp[] carried = power.multiply(step.start).getRow(0);
        return new Dfp[] {carried[0].multiply(of(START)), added.getEntry(0, 0).add(carried[1].multiply(carried[1]))};
    }

    static Stream<String> linear() {
        return Stream.of(
                "baoab",
                "decreasing",
                "imla",
                "ipla",
                "kinetic-euler",
                "leimkuhler-matthews",
                "noisy-gradient",
                "randomised-midpoint",
                "theta",
                "trapezoid",
                "uhmc",
                "ula");
    }

    private static ExactLaw law(Scheme scheme, double tau) {
        return ExactLaw.of(scheme, Gaussian.diagonal(new double[] {A}, new double[1]), tau)
                .from(START);
    }

    private static void assertAgrees(ExactLaw.Figures figures, Dfp[] moments) {
        Dfp squaredMean = moments[0].multiply(moments[0]);
        assertAgrees(figures.moment(2), squaredMean.add(moments[1]).toDouble());
        if (!figures.hasOnlySecondMoments()) {
            Dfp ratio = moments[1].multiply(of(A));
            Dfp kl = squaredMean
                    .multiply(of(A))
                    .add(ratio.subtract(1))
                    .subtract(DfpMath.log(ratio))
                    .divide(2);
            assertAgrees(figures.kl(), kl.toDouble());
        }
    }

    /** Below 1e-55 the oracle's own rounding shows. */
    private static void assertAgrees(ExactLaw.Value found, double expected) {
        assertThat(found.value()).isCloseTo(expected, within(1e-10 * expected + 1e-55));
        assertThat(found.value()).isCloseTo(expected, within(found.error() + 2 * Math.ulp(expected) + 1e-55));
    }

    @ParameterizedTest
    @MethodSource("linear")
    void theGaussianLawAgreesWithARecursionByHand(String name) {
        for (double tau : new double[] {0.3 / A, 1e-12 / A}) {
            ExactLaw law = law(SchemeFiles.named(name), tau);
            boolean hasSchedule = name.equals("decreasing");
            for (int doublings : hasSchedule ? new int[] {1, 6} : new int[] {1, 5, 40}) {
                assertAgrees(law.after(1L << doublings), momentsByHand(name, tau, doublings));
            }
            if (!hasSchedule) {
                assertAgrees(law.stationary(), momentsByHand(name, tau, 100));
            }
        }
    }

    static Stream<Arguments> chains() {
        Potential gaussian = Gaussian.diagonal(new double[] {A}, new double[1]);
        Potential skewed = Potentials.separable(1, "x^2/2+softplus(3*x)");
        return Stream.concat(
                linear().map(name -> Arguments.of(name, gaussian)),
                Stream.of("tula", "imla", "theta", "uhmc", "noisy-gradient").map(name -> Arguments.of(name, skewed)));
    }

    @ParameterizedTest
    @MethodSource("chains")
    void theRunningChainFollowsItsLaw(String name, Potential potential) {
        Scheme scheme = SchemeFiles.named(name);
        ProxError error = scheme.hasProx() ? ProxError.CONSTANT : ProxError.NONE;
        Kernel kernel = scheme.sampler(Ipla.of(0.2, 0.03).withError(error)).kernel(potential);
        Noise noise = Noise.of(Long.getLong("ipla.seed", 1), 1);
        double[] squares = new double[20_000];
        for (int chain = 0; chain < squares.length; chain++) {
            double[] x = {START};
            for (int k = 0; k < 4; k++) {
                kernel.step(x, noise);
            }
            squares[chain] = x[0] * x[0];
        }
        ExactLaw law =
                ExactLaw.of(scheme, potential, 0.2).withError(error, 0.03).from(START);

        assertThat(StatUtils.mean(squares))
                .isCloseTo(
                        law.after(4).moment(2).value(),
                        within(Z * Math.sqrt(StatUtils.variance(squares) / squares.length)));
    }

    /** The θ-method at ½ is the trapezoid scheme, whose quadrature follows another variable. */
    @Test
    void noiseThatPassesThroughAProxIsFollowed() {
        Potential quartic = Potentials.separable(2, "x^4/4");
        ExactLaw.Value file = ExactLaw.of(SchemeFiles.named("theta"), quartic, 0.02)
                .stationary()
                .kl();
        ExactLaw.Value builtIn =
                ExactLaw.of(Scheme.TRAPEZOID, quartic, 0.02).stationary().kl();

        assertThat(file.value()).isCloseTo(builtIn.value(), within(file.error() + builtIn.error()));
        assertThat(file.error())
                .as("an error that leaves the agreement a meaning")
                .isLessThan(file.value() / 100);
    }

    /** Each step adds δ²/d in each coordinate, times the square of the 2 that IMLA puts on its prox. */
    @Test
    void aRandomErrorHasItsSecondMoment() {
        ExactLaw law =
                ExactLaw.of(Scheme.named("imla"), Gaussian.standard(5), 2).withError(ProxError.RANDOM, 0.1);

        assertThat(law.stationary().moment(2).value()).isCloseTo(5 + 4 * 0.01, withinPercentage(1e-10));
        assertThatIllegalArgumentException()
                .isThrownBy(law.stationary()::kl)
                .withMessageContaining("first two moments");
    }

    @ParameterizedTest
    @CsvSource({
        "baoab, x^4, a state besides x",
        "randomised-midpoint, x^4, uniform()",
        "decreasing, x^4, changes with k",
        "imla, abs(x), the kink at 0",
        "tula, x^4, couples the coordinates"
    })
    void whatHasNoLawIsRefusedWithTheReason(String name, String formula, String reason) {
        ExactLaw law = ExactLaw.of(SchemeFiles.named(name), Potentials.separable(2, formula), 0.1);

        assertThatIllegalArgumentException().isThrownBy(() -> law.after(3)).withMessageContaining(reason);
    }

    @ParameterizedTest
    @CsvSource({"baoab, 1.01", "leimkuhler-matthews, 0.51", "ula, 0.5", "kinetic-euler, 0.51"})
    void beyondItsStabilityLimitASchemeHasNoStationaryLaw(String name, double tau) {
        assertThat(law(SchemeFiles.named(name), 0.98 * tau / 1.02)
                        .stationary()
                        .kl()
                        .value())
                .isFinite();
        assertThatThrownBy(law(SchemeFiles.named(name), tau)::stationary)
                .isInstanceOf(NumericalException.class)
                .hasMessageContaining("diverges");
    }
}
