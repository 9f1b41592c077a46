package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ipla.checks.internal.law.Fixtures.LIMIT;
import static org.ipla.checks.internal.law.Fixtures.assertCovers;
import static org.ipla.checks.internal.law.Fixtures.exact;
import static org.ipla.checks.internal.law.Fixtures.normalCdf;
import static org.ipla.checks.internal.law.Fixtures.normalDensity;
import static org.ipla.checks.internal.law.Fixtures.quadratic;
import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.List;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.special.Gamma;
import org.ipla.checks.internal.law.Figure.CentredMoment;
import org.ipla.checks.internal.law.Figure.Divergence;
import org.ipla.checks.internal.law.Summary.Quantity;
import org.ipla.prox.Constants;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.Separable;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The closed forms at their edges: fractional moments, point masses, and ULA's changes of sign. */
class GaussianMeasureTest {
    @ParameterizedTest
    @CsvSource({"1, 0.1, 1e-8", "1, 1, 1e8", "2, 1.9, 3", "5, 7.3, 0.2", "300, 3, 1"})
    void fractionalMomentsAreThoseOfTheChiLaw(int d, double m, double precision) {
        Measure target = GaussianChain.of(
                        Gaussian.diagonal(Vectors.filled(d, precision), new double[d]),
                        Dynamics.exactProx(1),
                        new double[d])
                .target();
        double exact = Math.pow(2 / precision, m / 2) * Math.exp(Gamma.logGamma((d + m) / 2) - Gamma.logGamma(d / 2.0));
        assertThat(target.moment(m)).isCloseTo(exact, withinPercentage(1e-10));
    }

    @Test
    void theStartIsAPointMass() {
        GaussianChain chain = GaussianChain.of(Gaussian.standard(2), Dynamics.exactProx(1), new double[] {3, 4});
        assertThat(chain.at(0).moment(3)).isCloseTo(125, withinPercentage(1e-11));
        assertThat(chain.at(0).w2Squared(chain.afterProx(0))).isCloseTo(6.25, within(1e-14));
        assertThat(chain.at(0).kl()).isEqualTo(Double.POSITIVE_INFINITY);
        assertThat(GaussianChain.of(Gaussian.standard(2), Dynamics.exactProx(1), new double[2])
                        .at(0)
                        .moment(3))
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({"IPLA, 0.02, 60", "IPLA, 0.4, 2", "ULA, 0.02, 60", "ULA, 0.6, 3", "ULA, 0.6, 4", "ULA, 1, 3"})
    void eachPartOfAStepFollowsTheScalarRecursion(Scheme scheme, double tau, int k) {
        double a = 2;
        double g = scheme == Scheme.IPLA ? 1 / (1 + tau * a) : 1 - tau * a;
        double mean = 3;
        double variance = 0;
        for (int step = 0; step < k; step++) {
            mean = g * mean + 0.1;
            variance = g * g * variance + 2 * tau;
        }
        GaussianChain chain = new GaussianChain(
                new double[] {a}, new Dynamics(scheme, tau, ProxError.CONSTANT, 0.1), new double[] {3}, new double[] {1
                });
        assertIsNormal(chain, chain.at(k), mean, variance);
        assertIsNormal(chain, chain.afterProx(k), g * mean, g * g * variance);
        assertIsNormal(chain, chain.afterError(k), g * mean + 0.1, g * g * variance);
        assertIsNormal(chain, chain.comparison(1.2, 5), 5, 1.44 / a);
    }

    @Test
    void aComparisonIsMovedByItsShiftInAnyDimension() {
        GaussianChain chain = GaussianChain.of(Gaussian.standard(4), Dynamics.exactProx(1), new double[4]);
        assertThat(chain.comparison(1, 3).w2Squared(chain.target())).isEqualTo(9);
    }

    @Test
    void theRoundingErrorGrowsWithTheConditionNumber() {
        // The eigenvalues are 2^31 − 1 and 1, so the smaller is known to no better than 2^31 ε.
        double half = 0x1p30;
        Gaussian stiff = Gaussian.of(new double[][] {{half, half - 1}, {half - 1, half}}, new double[2]);
        assertThat(relativeError(stiff)).isBetween(0x1p31 * EPSILON, 0x1p37 * EPSILON);
        assertThat(relativeError(Gaussian.standard(100))).isBetween(100 * EPSILON, 200 * EPSILON);
    }

    @Test
    void onlyALawOfTheRadiusForgetsTheDirectionOfItsStart() {
        Dynamics exact = Dynamics.exactProx(1);
        Dynamics tamed = new Dynamics(Scheme.TULA, 1, ProxError.NONE, 0);
        double[] start = {1, 0};
        assertThat(Evolutions.forgetsDirection(Potentials.quartic(2), exact, start))
                .isTrue();
        assertThat(Evolutions.forgetsDirection(Gaussian.standard(2), tamed, start))
                .isTrue();
        assertThat(Evolutions.forgetsDirection(Gaussian.standard(2), exact, start))
                .isFalse();
        assertThat(Evolutions.forgetsDirection(Potentials.separable(2, "x^4"), exact, start))
                .isFalse();
        assertThat(Evolutions.forgetsDirection(Potentials.quartic(2), exact, new double[2]))
                .isFalse();
        assertThat(Evolutions.forgetsDirection(Potentials.quartic(1), exact, new double[] {1}))
                .isFalse();
    }

    @Test
    void theProxMustBeUnique() {
        Potential wells = new Separable(
                1,
                Potentials.separable(1, "x^4 - 2*x^2").profile(),
                Constants.none().withCurvature(-4));
        assertThatThrownBy(() -> Evolutions.of(wells, Dynamics.exactProx(0.25), new double[1]))
                .hasMessageContaining("only for tau < 0.25");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-100, 1e100})
    void aFractionalMomentNeitherOverflowsNorUnderflows(double unit) {
        for (double mean : new double[] {0, 1}) {
            GaussianMeasure law = new GaussianMeasure(
                    new double[] {1}, new double[] {mean * unit}, new double[] {unit * unit}, new double[1]);
            double folded = 2 * normalDensity(mean, 0, 1) + mean * (2 * normalCdf(mean) - 1);
            assertThat(law.moment(1)).isCloseTo(folded * unit, withinPercentage(100 * NormMoment.ERROR));
        }
    }

    @Test
    void coordinatesThatDifferInOneThingOnlyDoNotShareALaw() {
        GaussianChain chain = new GaussianChain(
                new double[] {1, 3, 3, 3},
                new Dynamics(Scheme.IPLA, 1, ProxError.CONSTANT, 1),
                new double[] {4, 4, 8, 8},
                new double[] {0, 0, 0, 1});
        assertThat(chain.at(1).means()).containsExactly(2, 1, 2, 3);
    }

    @Test
    void aMixtureHasOnlyItsSecondMoment() {
        Evolution mixture =
                Evolutions.of(Gaussian.standard(1), exact(Scheme.named("randomised-midpoint"), 0.1), new double[1]);
        assertThat(mixture.at(1).value(new CentredMoment(2)))
                .isEqualTo(mixture.at(1).value(Quantity.SECOND_MOMENT));
        assertThatThrownBy(() -> mixture.at(1).value(Quantity.KL))
                .hasMessageContaining("uses uniform(), so its law is a mixture");
        assertThatThrownBy(() -> mixture.between(1, 2)).hasMessageContaining("needs their whole laws");
        assertThat(mixture.averages(1, 2)).isEmpty();
        assertThat(mixture.notes().toString()).contains("Only the first two moments are known");
    }

    /** IMLA doubles its prox, and so its error. The noise at τa = 2 has the variance τ/2 in each coordinate. */
    @Test
    void aRandomErrorSharesItsSquaredLengthAmongTheCoordinates() {
        Dynamics random = new Dynamics(Scheme.named("imla"), 2, ProxError.RANDOM, 3);
        assertCovers(
                Evolutions.of(Gaussian.standard(4), random, new double[4]).at(1),
                Quantity.SECOND_MOMENT,
                4 + 6 * 6,
                1e-12);
    }

    @Test
    void twoStepsAreTheirMeansAndDeviationsApart() {
        // N(4, 1) and N(2, 5/4).
        Evolution chain = Evolutions.of(quadratic(1), exact(Scheme.ULA, 0.5), new double[] {8});
        assertCovers(chain.between(1, 2), Quantity.W2_SQUARED, 4 + Math.pow(Math.sqrt(1.25) - 1, 2), 1e-12);
        assertThat(chain.between(2, 1).of(Quantity.W2_SQUARED))
                .isEqualTo(chain.between(1, 2).of(Quantity.W2_SQUARED));
    }

    /** Powers of 2 change no digit. The second target is dense, so its eigenvalues are uncertain too. */
    @ParameterizedTest
    @CsvSource({"0, 0", "0, 40", "1, 40"})
    void theClosedFormsErrorsHaveTheUnitsOfTheirFigures(double coupling, double k) {
        DoubleFunction<Summary> inUnit = unit -> {
            double a = 1 / (unit * unit);
            Gaussian target = Gaussian.of(new double[][] {{3 * a, coupling * a}, {coupling * a, 3 * a}}, new double[2]);
            return new Evolutions(target, null)
                    .from(new double[] {unit, 0}, 0.6 * unit)
                    .under(exact(Scheme.ULA, 0.01 / a))
                    .at(k);
        };
        Summary small = inUnit.apply(0x1p-20);
        Summary large = inUnit.apply(0x1p20);
        for (Figure figure :
                List.of(Quantity.SECOND_MOMENT, Quantity.KL, Quantity.W2_SQUARED, Divergence.FISHER, Divergence.TV)) {
            assertThat(large.error(figure) / large.value(figure))
                    .as("%s", figure)
                    .isPositive()
                    .isCloseTo(small.error(figure) / small.value(figure), withinPercentage(0.1));
        }
    }

    /** The larger eigenvalue is 3, so the limit's variance is 2/(3(2 − 3τ)), and moves by 1e9 times a rounding in it. */
    @Test
    void theEdgeOfStabilityMagnifiesTheUncertaintyOfAnEigenvalue() {
        Gaussian dense = Gaussian.of(new double[][] {{2, 1}, {1, 2}}, new double[2]);
        Summary limit = Evolutions.of(dense, exact(Scheme.ULA, (2 - 2e-9) / 3), new double[2])
                .at(LIMIT);
        assertThat(limit.error(Quantity.SECOND_MOMENT) / limit.value(Quantity.SECOND_MOMENT))
                .isBetween(1e9 * EPSILON, 1e11 * EPSILON);
    }

    @Test
    void aFractionalOrAHighMomentStatesTheErrorOfItsRule() {
        Summary law = new Evolutions(quadratic(1), null)
                .from(new double[1], 1)
                .under(Dynamics.exactProx(1))
                .at(0);
        assertThat(law.error(new CentredMoment(1)) / law.value(new CentredMoment(1)))
                .isBetween(NormMoment.ERROR, 2 * NormMoment.ERROR);
        // Its recursion takes 30·30/2 products.
        assertThat(law.error(new CentredMoment(60)) / law.value(new CentredMoment(60)))
                .isBetween(450 * EPSILON, 4500 * EPSILON);
    }

    /** A start with the target's variance but for rounding is at a distance of about ε², which its error must reach. */
    @Test
    void aStartThatIsTheTargetButForRoundingHasAnErrorOfTheSecondOrder() {
        Summary start = new Evolutions(quadratic(1), null)
                .from(new double[1], 1)
                .under(Dynamics.exactProx(1))
                .at(0);
        assertThat(start.error(Quantity.KL)).isBetween(EPSILON * EPSILON, 1000 * EPSILON * EPSILON);
    }

    private static double relativeError(Gaussian target) {
        Summary law = Evolutions.of(target, Dynamics.exactProx(1), new double[target.dimension()])
                .at(3);
        return law.error(Quantity.SECOND_MOMENT) / law.value(Quantity.SECOND_MOMENT);
    }

    /** The target is N(0, 1/2). */
    private static void assertIsNormal(GaussianChain chain, Measure law, double mean, double variance) {
        assertThat(law.energy()).isCloseTo(mean * mean + variance, withinPercentage(1e-10));
        assertThat(law.kl())
                .isCloseTo(mean * mean + variance - (1 + Math.log(2 * variance)) / 2, withinPercentage(1e-10));
        assertThat(law.w2Squared(chain.target()))
                .isCloseTo(mean * mean + Math.pow(Math.sqrt(variance) - Math.sqrt(0.5), 2), withinPercentage(1e-10));
    }
}
