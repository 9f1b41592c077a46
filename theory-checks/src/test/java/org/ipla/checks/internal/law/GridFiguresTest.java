package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ipla.checks.internal.law.Fixtures.assertCovers;
import static org.ipla.checks.internal.law.Fixtures.normalDensity;
import static org.ipla.checks.internal.law.Fixtures.normalLaw;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.ipla.checks.internal.law.Figure.CentredMoment;
import org.ipla.checks.internal.law.Figure.Divergence;
import org.ipla.checks.internal.law.Figure.Renyi;
import org.ipla.checks.internal.law.Summary.Quantity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The errors that no finer grid would reveal, against faults that are planted in a normal law. */
class GridFiguresTest {
    private static final double FAULT = 1e-4;
    private static final List<Figure> FIGURES = List.of(
            Quantity.SECOND_MOMENT,
            Quantity.SIXTH_MOMENT,
            Quantity.KL,
            Quantity.W2_SQUARED,
            Divergence.TV,
            Divergence.FISHER,
            new Renyi(0.5),
            new Renyi(1.5),
            new CentredMoment(1),
            new CentredMoment(4, 2),
            new Figure.Rank(0));

    private final Reduction line = Reduction.isotropic(1, 1);

    /** The density errs by a share of up to half the fault, with the sign of x. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.01, 1, 3})
    void roundingInTheDensityIsCovered(double mean) {
        Summary stated = figures(line, law(mean, x -> 1), FAULT, 0);
        Summary faulty = figures(line, law(mean, x -> 1 + FAULT / 2 * Math.tanh(x - mean)), 0, 0);
        for (Figure figure : FIGURES) {
            assertThat(faulty.value(figure))
                    .as("%s", figure)
                    .isCloseTo(stated.value(figure), within(stated.error(figure)));
            // A moment of order m moves m times as fast as x, and a derivative magnifies tenfold.
            assertThat(stated.error(figure)).as("%s", figure).isLessThan(20 * FAULT * (stated.value(figure) + 1));
        }
    }

    /** The stray mass goes to a well five deviations out. */
    @Test
    void strayMassIsCovered() {
        Summary stated = figures(line, law(0.5, x -> 1), 0, FAULT);
        Summary faulty =
                figures(line, law(0.5, x -> 1 + FAULT / 2 * normalDensity(x, 4, 1) / normalDensity(x, 0.5, 1)), 0, 0);
        for (Figure figure : FIGURES) {
            if (!figure.equals(new Renyi(1.5))) {
                assertThat(faulty.value(figure))
                        .as("%s", figure)
                        .isCloseTo(stated.value(figure), within(stated.error(figure)));
            }
        }
    }

    @Test
    void errorsHaveTheUnitsOfTheirFigures() {
        double unit = 0x1p-24;
        Summary plain = figures(line, normalLaw(1, 0.5), FAULT, FAULT / 100);
        Summary scaled =
                figures(Reduction.isotropic(1, 1 / (unit * unit)), normalLaw(unit, unit / 2), FAULT, FAULT / 100);
        for (Figure figure : FIGURES) {
            Figure same =
                    figure instanceof CentredMoment m ? new CentredMoment(m.order(), m.rate() / (unit * unit)) : figure;
            assertThat(scaled.error(same) / scaled.value(same))
                    .as("%s", figure)
                    .isCloseTo(plain.error(figure) / plain.value(figure), withinPercentage(1e-4));
        }
    }

    @Test
    void aDivergenceThatTheFringeOrAHeavyTailDecidesIsUnknown() {
        GridMeasure wide = new GridMeasure(line, normalLaw(0, 1.3));
        Summary light = new GridFigures(line, wide, false, 0, 0, q -> true).summary();
        assertCovers(light, new Renyi(1.6), new Normal(1, 0, 1.3).of(new Renyi(1.6)), 1e-4);
        assertThat(light.of(new Renyi(2.2))).isEqualTo(Estimate.UNKNOWN);
        Summary heavy = new GridFigures(line, wide, false, 0, 0, q -> false).summary();
        assertThatThrownBy(() -> heavy.requireKnown(new Renyi(1.1)))
                .hasMessageStartingWith("the Rényi divergence of order 1.1 is out of");
        for (Figure figure : List.of(Quantity.KL, Divergence.FISHER, new Renyi(0.9))) {
            assertCovers(heavy, figure, new Normal(1, 0, 1.3).of(figure), 1e-6);
        }
    }

    /** Student's law with ν = 7 has EX⁶ = 15ν³/((ν − 2)(ν − 4)(ν − 6)), and a grid drops its ranks below 1e-18. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 3})
    void aLimitOwesTheEndOfTheTargetsLongTail(double origin) {
        Reduction student = Reduction.line(Shape.student(7).placed(0, 1), OptionalDouble.of(origin));
        Density target = student.target.density;
        double[] masses = IntStream.range(0, target.size())
                .mapToDouble(i -> Math.abs(origin + target.node(i)) < target.upperQuantile(1e-18) ? target.mass(i) : 0)
                .toArray();
        GridMeasure cut = new GridMeasure(student, new Density(target.grid, target.firstPanel, masses));
        Summary limit = new GridFigures(student, cut, true, 0, 0, q -> true).summary();
        assertCovers(limit, Quantity.SIXTH_MOMENT, 343, 0.1);
        assertThat(limit.error(new CentredMoment(7))).isInfinite();
        GridMeasure normal = new GridMeasure(student, normalLaw(0, 1));
        assertThat(new GridFigures(student, normal, true, 0, 0, q -> true)
                        .summary()
                        .error(new CentredMoment(8)))
                .as("whatever a grid shows")
                .isInfinite();
        assertCovers(figures(student, normalLaw(0, 1), 0, 0), new CentredMoment(8), 105, 1e-8);
        assertThat(new GridFigures(student, cut, false, 0, 0, q -> true)
                        .summary()
                        .error(Quantity.SIXTH_MOMENT))
                .isLessThan(1e-7);
    }

    /** Between wells 2c apart, a share ε that is misplaced moves W₂² by 4c²ε, and the variance is about c². */
    @Test
    void betweenWellsAMisplacedMassCountsInTheFirstOrder() {
        Reduction wells = Reduction.line(
                new Scalar(x -> Math.pow(Math.abs(x) - 10, 2) / 2, x -> x - 10 * Math.signum(x)), OptionalDouble.of(0));
        assertThat(figures(wells, wells.target.density, FAULT, 0).error(Quantity.W2_SQUARED))
                .isBetween(400 * FAULT, 800 * FAULT);
        assertThat(figures(line, line.target.density, FAULT, 0).error(Quantity.W2_SQUARED))
                .isBetween(FAULT * FAULT, 2 * FAULT * FAULT);
    }

    @Test
    void roundingAndStrayMassAddUpInTotalVariation() {
        assertThat(figures(line, normalLaw(1, 1), FAULT, FAULT).error(Divergence.TV))
                .isCloseTo(2 * FAULT, within(1e-10));
    }

    @Test
    void aNarrowLawFarOutIsRoundedOnTheScaleOfItsPlace() {
        assertThat(figures(line, normalLaw(30, 1e-9), 0, 0).error(Divergence.TV))
                .isBetween(Math.ulp(30.0) / 1e-9, 1e-3);
        assertCovers(
                figures(line, normalLaw(30, 1e-9), 0, 0), Quantity.KL, new Normal(1, 30, 1e-9).of(Quantity.KL), 1e-3);
    }

    /** Panels of eight deviations do not hold the target's mass to 1e-10. A share ε too much of it moves log ∫ρ^q π^(1−q) by qε. */
    @Test
    void roundingCountsInTheFirstOrderInAPlainSum() {
        Summary coarse = figures(line, new Grid(8).law(-16, 16, x -> normalDensity(x, 0, 1)), FAULT, 0);
        assertThat(coarse.error(Quantity.KL)).isBetween(FAULT, 2 * FAULT);
        assertThat(coarse.error(new Renyi(1.01))).isBetween(100 * FAULT, 200 * FAULT);
    }

    /** A law counts as settled while its mean is still some 1e-12 deviations from the limit's. */
    @ParameterizedTest
    @CsvSource({"1e-6, 0.01", "1e6, 0.01", "1e6, 0"})
    void aSettledLawOwesWhatIsLeftOfItsStart(double sd, double bias) {
        Normal limit = new Normal(1 / (sd * sd), bias * sd, sd);
        Summary settled = GridFigures.settledOn(
                new Summary(figure -> new Estimate(limit.of(figure), 0)), Reduction.isotropic(1, limit.a()));
        double left = 1e-12 * (2 * bias + 1e-12);
        assertThat(settled.error(Quantity.KL)).isBetween(left / 2, 200 * left);
        assertThat(settled.error(Quantity.W2_SQUARED) / (sd * sd)).isBetween(left, 200 * left);
        assertThat(settled.error(Divergence.TV)).isBetween(1e-12, 1e-10);
    }

    @Test
    void aRoughDistanceHasItsUnitsAndAnErrorEvenAtZero() {
        Reduction tiny = Reduction.isotropic(1, 1e12, new Work((task, share) -> {}, true));
        assertThat(figures(tiny, tiny.target.density, 0, 0).error(Quantity.W2_SQUARED) * 1e12)
                .isBetween(1e-19, 1e-17);
        Summary shifted = figures(tiny, normalLaw(1e-6, 1e-6), 0, 0);
        assertCovers(shifted, Quantity.W2_SQUARED, 1e-12, 0.01);
        assertThat(shifted.error(Quantity.W2_SQUARED)).isGreaterThan(100 * Transport.ERROR * 1e-12);
    }

    @Test
    void aFractionalMomentIsAsAccurateInATinyUnit() {
        double truth = Math.pow(2e-18, 0.25) * Gamma.gamma(0.75) / Math.sqrt(Math.PI);
        assertCovers(
                figures(Reduction.isotropic(1, 1e18), normalLaw(0, 1e-9), 0, 0), new CentredMoment(0.5), truth, 1e-8);
    }

    private static Density law(double mean, DoubleUnaryOperator factor) {
        return new Grid(1).law(-14, 16, x -> normalDensity(x, mean, 1) * factor.applyAsDouble(x));
    }

    private static Summary figures(Reduction potential, Density law, double rounding, double stray) {
        return new GridFigures(potential, new GridMeasure(potential, law), false, rounding, stray, q -> true).summary();
    }
}
