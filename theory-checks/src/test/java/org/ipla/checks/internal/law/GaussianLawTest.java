package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.ipla.checks.internal.law.Summary.Quantity;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The closed form against matrix recursions in Commons Math, and the quadrature against the closed form. */
class GaussianLawTest {
    private static final double LIMIT = Double.POSITIVE_INFINITY;

    @ParameterizedTest
    @CsvSource({"IPLA, 0.3, 1", "IPLA, 0.01, 40", "ULA, 0.1, 7", "ULA, 0.4, 3", "ULA, 0.7, 4"})
    void theClosedFormMatchesTheMatrixRecursion(Scheme scheme, double tau, int k) {
        double[][] entries = {{3, 1}, {1, 2}};
        double[] centre = {1, -2};
        double[] start = {4, 0.5};
        RealMatrix a = MatrixUtils.createRealMatrix(entries);
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(2);
        RealMatrix g = scheme == Scheme.IPLA
                ? MatrixUtils.inverse(identity.add(a.scalarMultiply(tau)))
                : identity.subtract(a.scalarMultiply(tau));
        RealVector mean = MatrixUtils.createRealVector(start).subtract(MatrixUtils.createRealVector(centre));
        RealMatrix covariance = identity.scalarMultiply(0);
        for (int step = 0; step < k; step++) {
            mean = g.operate(mean).mapAdd(0.2 / Math.sqrt(2));
            covariance = g.multiply(covariance).multiply(g).add(identity.scalarMultiply(2 * tau));
        }
        RealMatrix ratio = a.multiply(covariance);
        RealMatrix product = MatrixUtils.inverse(a).multiply(covariance);
        double bures = Arrays.stream(new EigenDecomposition(product).getRealEigenvalues())
                .map(Math::sqrt)
                .sum();
        RealVector fromOrigin = mean.add(MatrixUtils.createRealVector(centre));
        double second = covariance.getTrace() + fromOrigin.dotProduct(fromOrigin);

        Summary law = Evolutions.of(
                        Gaussian.of(entries, centre), new Dynamics(scheme, tau, ProxError.CONSTANT, 0.2), start)
                .at(k);
        assertClose(law.value(Quantity.SECOND_MOMENT), second);
        assertClose(
                law.value(Quantity.FOURTH_MOMENT),
                second * second
                        + 2 * covariance.multiply(covariance).getTrace()
                        + 4 * fromOrigin.dotProduct(covariance.operate(fromOrigin)));
        assertClose(
                law.value(Quantity.KL),
                (ratio.getTrace()
                                - 2
                                + mean.dotProduct(a.operate(mean))
                                - Math.log(new LUDecomposition(ratio).getDeterminant()))
                        / 2);
        assertClose(
                law.value(Quantity.W2_SQUARED),
                mean.dotProduct(mean)
                        + covariance.getTrace()
                        + MatrixUtils.inverse(a).getTrace()
                        - 2 * bures);
    }

    @Test
    void tinyStepsDoNotCancel() {
        // To leading order KL = (9/16)(τa)² and W₂² = (9/16)τ²a for IPLA; the next term is smaller by τa.
        Summary law = Evolutions.of(
                        Gaussian.diagonal(new double[] {4}, new double[1]), Dynamics.exactProx(1e-14), new double[1])
                .at(LIMIT);
        assertClose(law.value(Quantity.KL), 9e-28);
        assertClose(law.value(Quantity.W2_SQUARED), 2.25e-28);
    }

    @Test
    void ulaHasALimitOnlyBelowTwo() {
        Function<Double, Evolution> ula = tau ->
                Evolutions.of(Gaussian.standard(1), new Dynamics(Scheme.ULA, tau, ProxError.NONE, 0), new double[1]);
        assertClose(ula.apply(1.5).at(LIMIT).value(Quantity.SECOND_MOMENT), 4);
        assertClose(ula.apply(1.0).at(3).value(Quantity.SECOND_MOMENT), 2);
        assertClose(ula.apply(2.0).at(3).value(Quantity.SECOND_MOMENT), 12);
        assertThatThrownBy(() -> ula.apply(2.0).at(LIMIT)).hasMessageContaining("ULA diverges");
        assertThatThrownBy(() -> ula.apply(3.0).at(1e4)).hasMessageContaining("overflow");
    }

    @Test
    @Tag("slow")
    void anExtrapolationInTauAgreesAtAFiniteTime() {
        aGaussianWrittenAsAFormulaAgreesWithinTheStatedError(Scheme.IPLA, 1e-7, 1e7);
        aGaussianWrittenAsAFormulaAgreesWithinTheStatedError(Scheme.IPLA, 1e-7, 1e5);
        aSeparableLawFollowsAShiftAConstantErrorAndUnequalStarts(1e-6, 1e6);
    }

    /** The last row is extrapolated in τ. */
    @ParameterizedTest
    @Tag("slow")
    @CsvSource({
        "IPLA, 0.1, Infinity",
        "IPLA, 30, Infinity",
        "ULA, 0.2, Infinity",
        "IPLA, 0.01, 30",
        "ULA, 0.01, 1",
        "IPLA, 0.05, 1e9",
        "IPLA, 1e-9, 1e30"
    })
    void aGaussianWrittenAsAFormulaAgreesWithinTheStatedError(Scheme scheme, double tau, double k) {
        Dynamics dynamics = new Dynamics(scheme, tau, ProxError.NONE, 0);
        Gaussian closed = Gaussian.diagonal(new double[] {2, 2, 2}, new double[3]);
        List<Potential> formulas = List.of(Potentials.radial(3, "r^2"), Potentials.separable(3, "x^2 + 5"));
        for (Potential formula : formulas.subList(0, k > 1e20 ? 1 : 2)) {
            assertAgree(
                    Evolutions.of(formula, dynamics, new double[3]).at(k),
                    Evolutions.of(closed, dynamics, new double[3]).at(k));
        }
    }

    @ParameterizedTest
    @CsvSource({"0.1, 0", "0.1, 6", "0.1, Infinity"})
    void aSeparableLawFollowsAShiftAConstantErrorAndUnequalStarts(double tau, double k) {
        Dynamics dynamics = new Dynamics(Scheme.IPLA, tau, ProxError.CONSTANT, 20 * tau);
        double[] start = {0, 9, 9};
        Evolution closed =
                Evolutions.of(Gaussian.diagonal(new double[] {2, 2, 2}, new double[] {3, 3, 3}), dynamics, start);
        Evolution formula = Evolutions.of(Potentials.separable(3, "(x - 3)^2"), dynamics, start);
        assertAgree(formula.at(k), closed.at(k));
        assertClose(formula.targetMoment(2), closed.targetMoment(2));
        for (double m : new double[] {1, 3}) {
            assertThat(formula.targetMoment(m)).isBetween(closed.targetMoment(m), 1.5 * closed.targetMoment(m));
        }
    }

    @Test
    @Tag("slow")
    void aSeparableLawTakesManyDistinctStartsUpToItsLimit() {
        Dynamics dynamics = Dynamics.exactProx(0.1);
        double[] start = IntStream.range(0, 60).mapToDouble(i -> i % 40 / 10.0).toArray();
        assertAgree(
                Evolutions.of(Potentials.separable(60, "x^2/2"), dynamics, start)
                        .at(2),
                Evolutions.of(Gaussian.standard(60), dynamics, start).at(2));
        double[] many = IntStream.range(0, 10_001).asDoubleStream().toArray();
        Evolution formula = Evolutions.of(Potentials.separable(many.length, "x^2/2"), dynamics, many);
        assertThatThrownBy(() -> formula.at(2)).hasMessageContaining("10001 are above the limit");
        assertAgree(
                formula.at(Double.POSITIVE_INFINITY),
                Evolutions.of(Gaussian.standard(many.length), dynamics, many).at(Double.POSITIVE_INFINITY));
    }

    @Test
    void theTwoMethodsAgreeOnEveryPartOfAStep() {
        for (int d : new int[] {1, 4}) {
            for (Scheme scheme : List.of(Scheme.IPLA, Scheme.ULA)) {
                Dynamics dynamics = new Dynamics(scheme, 0.2, d == 1 ? ProxError.CONSTANT : ProxError.NONE, 0.3);
                double[] start = new double[d];
                start[0] = d == 1 ? -1.5 : 0;
                double[] precisions = new double[d];
                Arrays.fill(precisions, 3);
                ChainLaw closed = GaussianChain.of(Gaussian.diagonal(precisions, new double[d]), dynamics, start);
                ChainLaw grid = new GridChain(Reduction.isotropic(d, 3), dynamics, start[0], 6);
                double shift = d == 1 ? 0.7 : 0;
                List<Function<ChainLaw, Double>> figures = List.of(
                        law -> law.afterProx(2).moment(4),
                        law -> law.at(2).moment(d == 1 ? 3 : 2.5),
                        law -> law.afterError(0).energy() + law.afterError(2).energy(),
                        law -> law.at(3).entropy() - law.comparison(0.4, shift).entropy(),
                        law -> law.comparison(2, shift).kl(),
                        law -> law.afterProx(2).w2Squared(law.at(2)),
                        law -> law.afterProx(0).w2Squared(law.at(1)),
                        law -> law.afterError(2).w2Squared(law.comparison(1.1, shift)));
                figures.forEach(figure -> assertClose(figure.apply(grid), figure.apply(closed)));
            }
        }
    }

    private static void assertAgree(Summary quadrature, Summary closed) {
        for (Quantity quantity : Quantity.values()) {
            double error = quadrature.error(quantity) + closed.error(quantity);
            assertThat(quadrature.value(quantity)).as("%s", quantity).isCloseTo(closed.value(quantity), within(error));
            assertThat(error).as("the error of %s", quantity).isLessThanOrEqualTo(1e-4 * closed.value(quantity));
        }
    }

    private static void assertClose(double actual, double expected) {
        assertThat(actual).isCloseTo(expected, withinPercentage(1e-8));
    }
}
