package org.ipla.prox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.function.DoubleUnaryOperator;
import org.ipla.prox.internal.Rescaling;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.solver.ResidualBound;
import org.ipla.prox.internal.solver.ScalarProx;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The scalar solver and the two potentials that rest on it: iterations, and each term of the bound. */
class ScalarProxTest {
    private static final double ANYWHERE = -Double.MAX_VALUE;

    private record Given(DoubleUnaryOperator first, DoubleUnaryOperator second, double error) implements Profile {
        @Override
        public double value(double t) {
            throw new AssertionError("the solvers must not need values");
        }

        @Override
        public double slope(double t) {
            return first.applyAsDouble(t);
        }

        @Override
        public double curvature(double t) {
            return second.applyAsDouble(t);
        }

        @Override
        public double slopeError(double t) {
            return error;
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {8, -8})
    void aQuadraticTakesOneStepAndLeavesOnlyRounding(double x) {
        // y + 3y = x. A weak modulus magnifies the rounding of the residual far above the spacing of doubles.
        ScalarProx scalar = new ScalarProx(new Given(t -> 6 * t, t -> 6, 10 * EPSILON));
        assertThat(scalar.solve(x, 0.5, 0x1p-20, 1e-8, ANYWHERE)).isEqualTo(x / 4);
        assertThat(scalar.iterations()).isEqualTo(1);
        assertThat(scalar.bound())
                .as("ε(|x| + |y| + 2τ|f′|) and τ times the slope's error, over the modulus")
                .isCloseTo(0x1p20 * EPSILON * (8 + 2 + 12 + 5), withinPercentage(1e-4));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, -1e-6})
    void theBoundCoversASlopeThatIsAsWrongAsDeclared(double error) {
        ScalarProx scalar = new ScalarProx(new Given(t -> 6 * t + error, t -> 6, Math.abs(error)));
        double y = scalar.solve(8, 0.5, 4, 0, ANYWHERE);
        assertThat(scalar.bound()).isBetween(Math.abs(y - 2), 1.001 * Math.abs(y - 2));
    }

    @ParameterizedTest
    @ValueSource(doubles = {8, -8})
    void theStartIsReturnedIfItIsNearEnough(double x) {
        ScalarProx scalar = new ScalarProx(new Given(t -> 6 * t, t -> 6, 0));
        assertThat(scalar.solve(x, 0.5, 4, 7, ANYWHERE)).isEqualTo(x);
        double bound = scalar.bound();
        assertThat(bound).isCloseTo(6, within(1e-13));
        assertThat(scalar.solve(x, 0.5, 4, bound, ANYWHERE)).isEqualTo(x);
        assertThat(scalar.iterations()).isZero();
    }

    @Test
    void newtonDoublesTheDigits() {
        // From 1 the error is 0.08, and each step squares it and multiplies by f‴τ/(2(1 + τf″)) < 1/4.
        ScalarProx scalar = new ScalarProx(new PowerProfile(4, 0));
        scalar.solve(1, 0.1, 1, 0, 0);
        assertThat(scalar.iterations()).isBetween(3, 4);
    }

    @ParameterizedTest
    @CsvSource({"600, 21", "2000, 21", "-2000, 21", "1e300, 51", "-1e300, 51"})
    void aTailIsCrossedInFewStepsEvenIfTheSlopeOverflows(double x, int bisections) {
        ScalarProx scalar = new ScalarProx(new Given(Math::sinh, Math::cosh, 0));
        double y = scalar.solve(x, 1, 1, 1e-9, ANYWHERE);
        // y = asinh(x − y) contracts by 1/|x|, and asinh z = log 2z + 1/(4z²) − 3/(32z⁴) to within z^−6.
        double root = 0;
        for (int i = 0; i < 6; i++) {
            double z = Math.abs(x) - root;
            root = Math.log(2 * z) + 0.25 / (z * z) - 3 / (32 * Math.pow(z, 4));
        }
        assertThat(y).isCloseTo(Math.copySign(root, x), within(scalar.bound() + 1e-13));
        assertThat(scalar.bound()).isLessThanOrEqualTo(1e-9);
        // Eleven bisections find the exponent and ten more the unit, with a Newton step between two, and six to finish.
        // At 1e300 the residual is too coarse to bound the error, so 30 more find the nine decimals.
        assertThat(scalar.iterations()).isLessThanOrEqualTo(2 * bisections + 6);
    }

    @ParameterizedTest
    @CsvSource({"3, 3.5", "-3, -2.5", "0, 0.5", "0, -0.5"})
    void bisectionPinsAKinkBetweenNeighbouringDoubles(double kink, double x) {
        ScalarProx scalar = new ScalarProx(new Given(t -> t < kink ? -1 : 1, t -> Double.POSITIVE_INFINITY, 0));
        double y = scalar.solve(x, 1, 1, 0, ANYWHERE);
        assertThat(scalar.bound()).isBetween(Math.abs(y - kink), 4 * Math.ulp(kink));
        assertThat(scalar.iterations()).isLessThanOrEqualTo(64);
    }

    @Test
    void anEmptyIntervalAndANanAreReported() {
        assertThatThrownBy(() -> new ScalarProx(new Given(t -> 1, t -> 0, 0)).solve(8, 1, 1, 0, 9))
                .hasMessageContaining("less convex than declared near 8");
        assertThatThrownBy(() -> new ScalarProx(new Given(t -> Double.NaN, t -> 0, 0)).solve(8, 1, 1, 0, 0))
                .hasMessageContaining("derivative is NaN at 8");
    }

    @Test
    void aRadialPotentialHasItsDerivatives() {
        // V = |x|⁴/4 + |x|², so ∇V = (|x|² + 2)x and ∇²V = (|x|² + 2)I + 2xxᵀ.
        Radial potential = Potentials.quartic(2, 2);
        double[] out = new double[2];
        assertThat(potential.value(new double[] {3, 4})).isEqualTo(181.25);
        assertThat(potential.profile().slope(5)).isEqualTo(135);
        potential.gradient(new double[] {3, 4}, out);
        assertThat(out).containsExactly(81, 108);
        potential.hessianTimes(new double[] {3, 4}, new double[] {1, 2}, out);
        assertThat(out).containsExactly(new double[] {93, 142}, within(1e-13));
        potential.hessianTimes(new double[2], new double[] {1, 2}, out);
        assertThat(out).containsExactly(2, 4);
    }

    @Test
    void aSeparablePotentialHasItsDerivatives() {
        Separable potential = new Separable(2, new PowerProfile(4, 2), Constants.none());
        double[] out = new double[2];
        assertThat(potential.value(new double[] {2, 4})).isEqualTo(8 + 80);
        assertThat(potential.profile().slope(2)).isEqualTo(12);
        potential.hessianTimes(new double[] {2, 4}, new double[] {3, 5}, out);
        assertThat(out).containsExactly(42, 250);
    }

    @Test
    void aRadialGradientIsRightAtASubnormalRadius() {
        // The gradient of 10|x| is 10x/|x|, here on a 3-4-5 triangle so small that 10/|x| overflows.
        Radial cone = new Radial(3, new Given(t -> 10, t -> 0, 0), Constants.none());
        double[] out = new double[3];
        cone.gradient(new double[] {3 * 0x1p-1060, -4 * 0x1p-1060, 0}, out);
        assertThat(out).containsExactly(new double[] {6, -8, 0}, within(2 * EPSILON * 8));
    }

    /** The norm is summed with care only if its error would use up more than an eighth of δ·min(1, 1 + τc). */
    @ParameterizedTest
    @CsvSource({"3, 0, true", "3, 7, true", "3, 8, false", "3, 9, false", "-0.75, 31, true", "-0.75, 33, false"})
    void aRadialBoundAddsTheRoundingOfTheRadius(double c, double deltaInNormErrors, boolean careful) {
        int d = 1600;
        Profile quadratic = new Given(t -> c * t, t -> c, 0);
        Prox prox = new Radial(d, quadratic, Constants.none().withCurvature(c)).prox();
        double[] y = Vectors.filled(d, 1);
        double bound = prox.approximate(y, 1, deltaInNormErrors * Vectors.normError(d) * 40, y);
        ScalarProx scalar = new ScalarProx(quadratic);
        double shrunk = scalar.solve(40, 1, ResidualBound.modulus(1, c), 0, 0);
        // The radius's error moves the root by 1/(1 + τc) of itself,
        // and enters again, with one more ε, in the rescaling.
        double error = careful ? 2 * EPSILON : Vectors.normError(d);
        assertThat(bound - scalar.bound()).isCloseTo((2 * error + EPSILON) * shrunk, withinPercentage(1e-6));
        assertThat(prox.iterations()).isEqualTo(1);
    }

    @Test
    void aRadialSolverLeavesRoomInDeltaForThatRounding() {
        // The start is 1e-9 from the prox; asked for a hair less than its bound there, the solver has to move.
        for (double c : new double[] {0, -0.99}) {
            Prox prox = new Radial(
                            1, new Given(t -> 1e-9, t -> 0, 0), Constants.none().withCurvature(c))
                    .prox();
            double[] x = {100};
            double bound = prox.solve(x, 1, 1, new double[1]);
            assertThat(prox.solve(x, 1, bound * (1 - 1e-9), new double[1])).isLessThan(bound / 100);
            // The room is generous by up to the inverse of the modulus.
            prox.solve(x, 1, bound * (c == 0 ? 1 + 1e-9 : 1 + 1e-3), new double[1]);
            assertThat(prox.iterations()).isZero();
        }
    }

    @Test
    void aSeparableSolverSharesDeltaAndStopsWhenItCan() {
        int[] slopes = {0};
        Profile counted = new Given(
                t -> {
                    slopes[0]++;
                    return t;
                },
                t -> 1,
                0);
        Prox prox = new Separable(4, counted, Constants.none().withCurvature(1)).prox();
        // Each coordinate starts 1 from its prox, and its share is δ/2.
        double[] x = Vectors.filled(4, 2);
        assertThat(prox.solve(x, 1, 2.1, new double[4])).isCloseTo(2, within(1e-13));
        assertThat(slopes[0]).isEqualTo(4);
        for (double delta : new double[] {1.9, 0}) {
            slopes[0] = 0;
            assertThat(prox.approximate(x, 1, delta, new double[4])).isLessThan(1e-14);
            assertThat(prox.iterations()).isEqualTo(1);
            assertThat(slopes[0]).isEqualTo(8);
        }
    }

    @Test
    void aSeparableBoundIsRoundedUpAndCanBeAskedForAgain() {
        int d = 1600;
        Profile linear = new Given(t -> 1, t -> 0, 0);
        ScalarProx scalar = new ScalarProx(linear);
        scalar.solve(0, 1, ResidualBound.modulus(1, 0), 100, ANYWHERE);
        Prox prox = new Separable(d, linear, Constants.none()).prox();
        double bound = prox.solve(new double[d], 1, 100, new double[d]);
        assertThat(bound / (40 * scalar.bound()) - 1).isBetween(Vectors.normError(d) / 2, 2 * Vectors.normError(d));
        assertThat(prox.solve(new double[d], 1, bound, new double[d])).isEqualTo(bound);
    }

    @Test
    void aRadiusThatGrowsIsSolvedAgainOnlyIfItsRoundingTakesTheBoundBeyondDelta() {
        Prox prox = new Radial(1, new Given(t -> t * t * t - 1000, t -> 3 * t * t, 0), Constants.none()).prox();
        double[] x = {1e-3};
        double bound = prox.solve(x, 1, 1, new double[1]);
        assertThat(((Rescaling) prox).bound()).isEqualTo(bound).isGreaterThan(1e-9);
        assertThat(prox.solve(x, 1, bound, new double[1])).isEqualTo(bound);
        assertThat(prox.solve(x, 1, Math.nextDown(bound), new double[1])).isLessThan(1e-11);
    }

    @ParameterizedTest
    @ValueSource(doubles = {8e-9, 8e9})
    void aBoundNearRoundingIsNotEnclosedForADeltaOfZero(double x) {
        int[] slopes = {0};
        Profile counted = new Given(
                t -> {
                    slopes[0]++;
                    return 6 * t;
                },
                t -> 6,
                0);
        new ScalarProx(counted).solve(x, 0.5, 0x1p-10, 0, ANYWHERE);
        assertThat(slopes[0]).isEqualTo(2);
    }

    @Test
    void anEnclosureKeepsThePointThatWasFound() {
        // The slope is steeper below the root, so the enclosure's middle lies above it.
        ScalarProx bent = new ScalarProx(new Given(t -> t < 2 ? 12 + 60 * (t - 2) : 6 * t, t -> 6, 1e-6));
        assertThat(bent.solve(8, 0.5, 1, 1e-9, ANYWHERE)).isEqualTo(2);
        assertThat(bent.bound()).isCloseTo(0.5e-6 / 4, withinPercentage(1e-3));

        // A curvature that is all the certificate claims leaves the enclosure nothing to gain.
        ScalarProx flat = new ScalarProx(new Given(t -> 1, t -> 0, 1e-6));
        assertThat(flat.solve(8, 1, 1, 1e-9, ANYWHERE)).isEqualTo(7);
    }

    @Test
    void aSlopeOfUnknownRoundingGivesNoBound() {
        ScalarProx scalar = new ScalarProx(new Given(t -> 6 * t, t -> 6, Double.POSITIVE_INFINITY));
        assertThat(scalar.solve(8, 0.5, 4, 1, ANYWHERE)).isFinite();
        assertThat(scalar.bound()).isGreaterThan(1e300);
    }

    /** The constant is 0.1 only to 6e-9, and an error in the slope moves the root by τ over the modulus. */
    @Test
    void aFormulasRoundedConstantCountsThroughTheModulus() {
        ScalarProx scalar = new ScalarProx(
                Potentials.separable(1, "(x-(100000000.1-1e8))^2/2").profile());
        scalar.solve(0.9, 1, 1, 1e-3, ANYWHERE);
        double bound = scalar.bound();
        assertThat(bound).isGreaterThan(6e-9);
        scalar.solve(0.9, 1, 0.01, 1e-3, ANYWHERE);
        assertThat(scalar.bound()).isCloseTo(100 * bound, withinPercentage(1e-3));
    }
}
