package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ipla.checks.internal.law.Fixtures.profile;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.ExactLaw.Figures;
import org.ipla.checks.ExactLaw.Value;
import org.ipla.checks.Start;
import org.ipla.checks.internal.law.Summary.Quantity;
import org.ipla.prox.Constants;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potentials;
import org.ipla.prox.Profile;
import org.ipla.prox.Radial;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A law's stated error covers its distance from the truth. Run more cases with {@code -Dipla.laws=2000}. */
class StatedErrorTest {
    private static final double LIMIT = Double.POSITIVE_INFINITY;
    // The reference's own rounding, in sums of a thousand terms over some hundreds of steps.
    private static final double REFERENCE_ERROR = 1e-12;

    static IntStream cases() {
        return IntStream.range(0, Integer.getInteger("ipla.laws", 96));
    }

    @ParameterizedTest
    @Tag("slow")
    @MethodSource("cases")
    void theErrorIsNeverUnderstatedAtAnyShiftOrScale(int index) {
        SplittableRandom random = new SplittableRandom(index);
        Shape shape = Shape.random(index, random);
        double scale = Math.pow(10, random.nextDouble(-6, 6));
        double shift = random.nextInt(-1, 2) * Math.pow(10, random.nextDouble(0, 8));
        double tau = Math.pow(10, random.nextDouble(-1.5, 0));
        double steps = shape.stronglyConvex() && tau > 0.1 && random.nextBoolean() ? LIMIT : random.nextInt(1, 12);
        double inside = Math.max(shape.low() + 0.2, Math.min(shape.high() - 0.2, random.nextDouble(-3, 3)));

        double sd = random.nextBoolean() ? 0 : Math.sqrt(2 * tau) * random.nextDouble(0.5, 1.5);
        if (sd > 0 && steps < LIMIT) {
            steps--;
        }
        String name = shape.name() + ", shift " + shift + ", scale " + scale + ", tau " + tau + ", sd " + sd
                + ", steps " + steps;
        double spacing = Math.ulp(Math.abs(shift) + scale) / scale;
        try {
            assertThat(compare(shape, shift, scale, tau, shift + scale * inside, sd, steps, spacing < 1e-12))
                    .as(name)
                    .isEmpty();
        } catch (NumericalException refusal) {
            // The narrowest well is 0.01 wide, so only here can doubles be too coarse.
            assertThat(spacing).as("%s: %s", name, refusal.getMessage()).isGreaterThanOrEqualTo(1e-5);
        }
    }

    private static List<String> compare(
            Shape shape, double shift, double scale, double tau, double start, double sd, double steps, boolean sharp) {
        ExactLaw law = ExactLaw.ofIpla(shape.placed(shift, scale), tau * scale * scale)
                .from(Start.gaussian(new double[] {start}, sd * scale));
        Figures figures = steps == LIMIT ? law.stationary() : law.after((long) steps);
        ReferenceLaw truth = new ReferenceLaw(shape, tau, (start - shift) / scale, sd, steps);
        List<String> faults = new ArrayList<>();
        for (int m : new int[] {2, 4, 6}) {
            check("moment " + m, figures.moment(m), truth.mean(u -> Math.pow(shift + scale * u, m)), 0, sharp, faults);
        }
        double[] orders = shape.wells().size() == 1 ? new double[] {0.25, 1.5, 3} : new double[0];
        double[] moments = truth.centredMoments(orders);
        for (int i = 0; i < orders.length; i++) {
            double unit = Math.pow(scale, orders[i]);
            check(
                    "centred moment " + orders[i],
                    figures.centredMoment(orders[i]),
                    unit * moments[i],
                    unit,
                    sharp,
                    faults);
        }
        check("KL", figures.kl(), truth.kl(), 1, sharp, faults);
        check("W2", figures.w2Squared(), scale * scale * truth.w2Squared(), scale * scale, sharp, faults);
        return faults;
    }

    /** Where doubles are fine the error must also be small, since a vast one would cover anything. */
    private static void check(
            String what, Value figure, double truth, double unit, boolean sharp, List<String> faults) {
        boolean covered = truth == LIMIT
                ? figure.value() == LIMIT
                : Math.abs(figure.value() - truth) <= figure.error() + REFERENCE_ERROR * (truth + unit);
        if (!covered || (sharp && figure.error() > 1e-5 * (truth + unit))) {
            faults.add(what + " is " + figure + ", for " + truth);
        }
    }

    /** Just beyond the limit of direct work, the direct solve can still judge the extrapolation. */
    @ParameterizedTest
    @Tag("slow")
    @ValueSource(ints = {0, 2, 3, 4})
    void anExtrapolationCoversTheDirectSolveAtWallsAndKinks(int kind) {
        Shape shape = Shape.random(kind, new SplittableRandom(kind));
        Reduction line = Reduction.line(shape.placed(0, 1), OptionalDouble.empty());
        Dynamics tiny = Dynamics.exactProx(line.variance() / 2500);
        GridStart start = GridStart.at(Math.max(shape.low() + 0.2, 0.5) - line.origin);
        Summary extrapolated = new GridEvolution(line, tiny, start).at(5100);
        GridChain chain = GridChain.withCuts(line, tiny, start.centre()).apply(0);
        Summary direct = chain.figures(chain.at(5100), 5100).summary();
        for (Quantity quantity : Quantity.values()) {
            assertThat(extrapolated.value(quantity))
                    .isCloseTo(
                            quantity == Quantity.KL && shape.hasWall() ? LIMIT : direct.value(quantity),
                            within(extrapolated.error(quantity)));
        }
    }

    /** The bias is of order √τ at most, which here is rounding. */
    @ParameterizedTest
    @Tag("slow")
    @ValueSource(ints = {1, 2, 3, 4})
    void aVanishingStepGivesTheTarget(int kind) {
        Shape shape = Shape.random(kind, new SplittableRandom(kind));
        double start = Math.max(shape.low() + 0.2, 0);
        Figures limit = ExactLaw.ofIpla(shape.placed(0, 1), 1e-30).from(start).stationary();
        double second = new ReferenceLaw(shape, 1, start, 1).targetMean(u -> u * u);
        assertThat(limit.moment(2).value())
                .isCloseTo(second, within(limit.moment(2).error()));
        assertThat(limit.moment(2).error()).isLessThan(0.05 * second);
        assertThat(limit.w2Squared().value())
                .isLessThanOrEqualTo(limit.w2Squared().error());
    }

    @Test
    void aDivergenceThatTheNoisesTailDecidesIsRefused() {
        // E exp(X²) is infinite once the variance reaches 1/2.
        Figures law = ExactLaw.ofIpla(Potentials.separable(1, "exp(x^2)"), 0.3)
                .from(0)
                .after(1);
        assertThat(law.moment(2).value()).isCloseTo(0.6, within(law.moment(2).error()));
        assertThatThrownBy(law::kl).hasMessageContaining("may be infinite");
    }

    @Test
    @Tag("slow")
    void aNarrowWellFarOutInLargeUnitsIsFound() {
        // Its basin spans 2% of its distance, which is 5e10.
        Shape wells = Shape.mixture(List.of(new Shape.Bump(0, 1, 0), new Shape.Bump(-84662.9, 0.0112, 10)));
        assertThat(compare(wells, -9692.89, 633870.39, 0.19, 0, 0, 2, true)).isEmpty();
    }

    @Test
    void aRadialWallProjectsOntoItsBall() {
        DoubleUnaryOperator inside = r -> r > 1.3 ? Double.NaN : 0;
        Profile ball = profile(inside, inside, inside);
        Figures law = ExactLaw.ofIpla(new Radial(3, ball, Constants.none()), 0.5)
                .from(0, 0, 0)
                .after(2);
        // |X_1|² is χ²(3), and E|X_2|² = E min(|X_1|², 1.69) + 3.
        double expected = 3 * new ChiSquaredDistribution(5).cumulativeProbability(1.69)
                + 1.69 * (1 - new ChiSquaredDistribution(3).cumulativeProbability(1.69))
                + 3;
        assertThat(law.moment(2).value())
                .isCloseTo(expected, within(law.moment(2).error()));
        assertThat(law.moment(2).error()).isLessThan(1e-7);
        assertThat(law.kl().value()).isInfinite();
    }

    @ParameterizedTest
    @CsvSource({"1", "2"})
    void aTargetWithNoVarianceIsInfinitelyFar(double nu) {
        Shape shape = Shape.student(nu);
        ExactLaw law = ExactLaw.ofIpla(shape.placed(0, 1), 0.2).from(0);
        Figures figures = law.after(5);
        assertThat(figures.w2Squared().value()).isInfinite();
        assertThat(figures.notes()).singleElement().asString().contains("no variance");
        assertThat(figures.kl().value())
                .isCloseTo(
                        new ReferenceLaw(shape, 0.2, 0, 5).kl(),
                        within(figures.kl().error()));
        assertThatThrownBy(law::stationary).hasMessageContaining("moments are infinite");
    }

    @ParameterizedTest
    @ValueSource(doubles = {2.01, 2.1, 3})
    void aVarianceThatBarelyExistsIsCovered(double nu) {
        Value distance = ExactLaw.ofIpla(Shape.student(nu).placed(0, 1), 0.2)
                .from(0)
                .after(0)
                .w2Squared();
        assertThat(distance.value()).isCloseTo(nu / (nu - 2), within(distance.error()));
    }

    @ParameterizedTest
    @Tag("slow")
    @ValueSource(longs = {500, 100_000_000})
    void aFarWellOfATiltedQuarticCounts(long steps) {
        String formula = "x^4/4-12*x^2+0.1*x";
        Figures figures = ExactLaw.ofIpla(Potentials.separable(1, formula), 0.002)
                .from(-4.9)
                .after(steps);
        // The reference is centred on the near well, where V″ is 48, so 500 steps settle it there.
        // The barrier is 144 high.
        double s = 1 / 6.5;
        Shape shape = new Shape(
                formula,
                u -> Math.pow(s * u - 4.9, 4) / 4 - 12 * Math.pow(s * u - 4.9, 2) + 0.1 * (s * u - 4.9),
                u -> s * (Math.pow(s * u - 4.9, 3) - 24 * (s * u - 4.9) + 0.1),
                -LIMIT,
                LIMIT,
                List.of(),
                List.of(new Shape.Bump(0, 1, 0), new Shape.Bump(9.8 / s, 1, 0)),
                true);
        ReferenceLaw truth = new ReferenceLaw(shape, 0.002 / s / s, 0, 500);
        assertThat(figures.kl().value())
                .isCloseTo(truth.kl(), within(figures.kl().error()));
        assertThat(figures.w2Squared().value())
                .isCloseTo(s * s * truth.w2Squared(), within(figures.w2Squared().error()));
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 1, -1e-3, negative", "2, 3, 9, 0, Jensen", "1, 4, 7, 0, Jensen", "1, 1, 1, NaN, NaN"})
    void figuresThatNoLawHasAreRefused(double second, double fourth, double sixth, double kl, String why) {
        Summary summary = new Summary(quantity -> new Estimate(
                switch ((Quantity) quantity) {
                    case SECOND_MOMENT -> second;
                    case FOURTH_MOMENT -> fourth;
                    case SIXTH_MOMENT -> sixth;
                    case KL, W2_SQUARED -> kl;
                },
                1e-9));
        assertThatThrownBy(() -> summary.verified().value(Quantity.KL)).hasMessageContaining(why);
    }
}
