package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ipla.checks.internal.law.Fixtures.convex;
import static org.ipla.checks.internal.law.Fixtures.exact;

import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.ExactLaw.Figures;
import org.ipla.checks.ExactLaw.Value;
import org.ipla.checks.Start;
import org.ipla.checks.internal.law.Figure.Divergence;
import org.ipla.checks.internal.law.Figure.Renyi;
import org.ipla.checks.internal.law.Fixtures.Counted;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Laws whose density follows V″. The expected figures are from NumPy: one step's density in closed form, on graded panels. */
class RoughnessTest {
    private static final Scheme IMLA = Scheme.named("imla");

    @ParameterizedTest
    @Tag("slow")
    @ValueSource(doubles = {1.2, 1.5, 1.9, 2, 2.3, 2.5, 3})
    void theOrderOfAPowerIsFoundInAnyPlaceAndUnit(double p) {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 6; i++) {
            double unit = Math.pow(10, random.nextDouble(-4, 4));
            double at = i == 0 ? 0 : random.nextDouble(-2, 2);
            double weight = Math.pow(10, random.nextDouble(-2, 1));
            Potential v = new Scalar(
                    x -> Math.pow(x / unit, 2) / 2 + weight * Math.pow(Math.max(0, x / unit - at), p),
                    x -> (x / unit + weight * p * Math.pow(Math.max(0, x / unit - at), p - 1)) / unit);
            Reduction line = Reduction.line(v, OptionalDouble.of(0));
            Roughness found =
                    Roughness.of(new Drift(line, Dynamics.exactProx(0.1 * unit * unit)), GridStart.at(0), line::slope);
            // The laws leave this margin in telling a bounded curvature.
            assertThat(found.order()).isCloseTo(p - 1, within(0.05));
            assertThat(found.at() / unit).isCloseTo(at, within(1e-3));
        }
    }

    /** The density is like |x|^(p − 2), so Rényi is infinite from the order 1/(2 − p), and Fisher up to p = 2.5. */
    @ParameterizedTest
    @CsvSource({"1, abs(x)^1.5, 2", "1, abs(x)^1.9, 10", "1, x^2/2+abs(x-0.3)^1.7, 4", "3, r^1.5, 2"})
    void aSingularDensityHasNoHighDivergence(int d, String formula, double order) {
        Figures step = firstStep(d, formula, ProxError.NONE);
        assertThatThrownBy(() -> step.renyi(order)).hasMessageContaining("V″, which is unbounded");
        assertThatThrownBy(step::fisher).hasMessageContaining("V″, which is not smooth");
    }

    @Test
    @Tag("slow")
    void whatIsFiniteIsStillGiven() {
        assertClose(firstStep(1, "abs(x)^1.8", ProxError.NONE).renyi(2), 0.4388969000);
        assertClose(firstStep(1, "x^2/2+abs(x-0.3)^3", ProxError.NONE).fisher(), 1.1111410471);
        assertClose(firstStep(5, "r^2/2", ProxError.OUTWARD).fisher(), 9.0793090566);
        assertThat(firstStep(1, "x^2/2+0.01*logcosh(100*x-7)", ProxError.NONE)
                        .fisher()
                        .error())
                .isLessThan(1e-6);
        Figures hinge = firstStep(1, "x^2/2+max(0,x)^2", ProxError.NONE);
        assertThat(hinge.renyi(4).error()).isLessThan(1e-9);
        assertThatThrownBy(hinge::fisher).hasMessageContaining("not smooth near 0");
    }

    /** The prox squeezes the noise, so three grids give 33,951, 38,978 and 39,111, where NumPy gives 12,623. */
    @Test
    @Tag("slow")
    void anUnresolvedFisherInformationIsRefused() {
        Scheme late = Scheme.parse("late", "x = prox(x + sqrt(2*tau)*normal(), tau)");
        Potential wells = Potentials.separable(1, "((x+2.7)/0.01)^4/4-((x+2.7)/0.01)^2/2");
        Figures law = ExactLaw.of(late, wells, 3e-5)
                .from(Start.gaussian(new double[] {-2.7}, 0.005))
                .after(6);

        assertThatThrownBy(law::fisher).hasMessageContaining("out of the quadrature's reach");
    }

    @Test
    void aCuspHasNoFisherInformation() {
        Figures step = ExactLaw.ofTula(Potentials.separable(1, "x^2/2-abs(x)^0.4"), 0.1)
                .from(0.5)
                .after(1);
        assertThatThrownBy(step::fisher).hasMessageContaining("V′ is unbounded near 0");
    }

    @Test
    void anOutwardErrorLeavesAGapAndPassesAWall() {
        Figures step = firstStep(1, "x^2/2+logcosh(x-1)", ProxError.OUTWARD);
        assertThat(step.fisher().value()).isInfinite();
        assertThat(step.notes()).singleElement().asString().contains("gap");
        assertThat(step.renyi(2).value()).isGreaterThan(step.kl().value()).isFinite();
        assertThat(firstStep(1, "x^2/2-3*log(x)", ProxError.OUTWARD).kl().value())
                .isInfinite();
    }

    @Test
    @Tag("slow")
    void noiseIsFollowedThroughAJumpOfTheCurvatureAndNothingWorse() {
        ExactLaw law = ExactLaw.of(IMLA, Potentials.separable(1, "x^2/2+max(0,x-0.3)^2"), 0.1)
                .from(0.5);
        assertClose(law.after(1).moment(2), 0.3315418520);
        assertClose(law.after(1).kl(), 0.5617370515);
        assertClose(law.after(2).moment(2), 0.3811330307);
        assertThatThrownBy(() -> law.withError(ProxError.OUTWARD, 0.05).after(1))
                .hasMessageContaining("the jump of an outward error");
        assertThatThrownBy(() -> ExactLaw.of(IMLA, Potentials.separable(1, "abs(x)^1.5"), 0.1)
                        .after(1))
                .hasMessageContaining("0, where V″ is unbounded");
    }

    @ParameterizedTest
    @CsvSource({"1.5, 1e-4, 0.73, 0", "2, 1e4, -1.21, 0", "2.5, 1, 0.37, 0", "1.2, 1, 0, 0", "1.5, 1, 0.73, 1e4"})
    void theWorstOfTwoPowersIsFoundAndNamed(double p, double unit, double at, double origin) {
        DoubleUnaryOperator u = x -> (x - origin) / unit;
        Reduction line = convex(u.andThen(t -> t * t / 2), u.andThen(t -> t / unit), origin);
        Counted slope = new Counted(
                30_000,
                t -> (t / unit + Math.pow(Math.max(0, t / unit - at), p - 1) + Math.pow(Math.max(0, t / unit - 3.3), 2))
                        / unit);
        Roughness found = Roughness.of(new Drift(line, Dynamics.exactProx(0.1 * unit * unit)), GridStart.at(0), slope);
        assertThat(found.order()).isCloseTo(p - 1, within(0.05));
        assertThat(found.at() / unit).isCloseTo(at, within(1e-5));
        assertThat(found.place(line)).isEqualTo(Numbers.rounded(origin + at * unit, 3));
    }

    @Test
    void aPoleOnAWallAndASharpButSmoothBendAreNotRough() {
        Reduction gamma = convex(x -> x - 3 * Math.log(x - 5), x -> 1 - 3 / (x - 5), 8);
        Drift drift = new Drift(gamma, Dynamics.exactProx(0.1));
        assertThat(Roughness.of(drift, GridStart.at(0), gamma::slope).order()).isInfinite();
        assertThat(Roughness.of(drift, GridStart.at(0), t -> Math.tanh(100 * (t - 1)))
                        .order())
                .isInfinite();
        assertThat(Roughness.of(drift, GridStart.at(0), t -> Math.abs(t + 2.1)).order())
                .isCloseTo(1, within(0.05));
    }

    /** On |x|^1.8 the divergence is infinite from the order 5, and given while what a grid misses falls like a root. */
    @Test
    void aRenyiDivergenceIsGivenUpToHalfWayToItsFirstInfiniteOrder() {
        Reduction line =
                convex(x -> Math.pow(Math.abs(x), 1.8), x -> 1.8 * Math.signum(x) * Math.pow(Math.abs(x), 0.8), 0);
        Evolution chain = new GridEvolution(line, exact(Scheme.TRAPEZOID, 0.1), new GridStart(0.5, 0.3));
        assertThatThrownBy(() -> chain.at(1).value(new Renyi(3.3)))
                .hasMessageContaining("V″, which is unbounded near 0");
        assertThat(chain.at(1).value(new Renyi(2)))
                .isCloseTo(0.4388969000, within(chain.at(1).error(new Renyi(2)) + 1e-10));
    }

    @Test
    void whatAProxOrAnErrorDoesToTheDrawsIsNotTrueOfTheStart() {
        Dynamics outward = new Dynamics(Scheme.TRAPEZOID, 0.1, ProxError.OUTWARD, 0.05);
        Evolution cusp = new GridEvolution(convex("x^2/2+abs(x)^2.2", 0), outward, new GridStart(0, 0.5));
        assertThat(cusp.at(0).value(Divergence.FISHER)).isFinite();
        assertThat(new GridEvolution(Reduction.isotropic(2, 1), outward, GridStart.at(0))
                        .at(1)
                        .value(Divergence.FISHER))
                .isInfinite();
    }

    /** Both walls are poles, so a prox stays off them. */
    @ParameterizedTest
    @CsvSource({"x-3*log(x-5), 8, NONE, false", "x-3*log(x-5), 8, CONSTANT, false", "-x-3*log(5-x), 2, CONSTANT, true"})
    void onlyAnErrorTowardAWallPushesDrawsPastIt(String formula, double minimiser, ProxError error, boolean passes) {
        Evolution chain = new GridEvolution(
                convex(formula, minimiser), new Dynamics(Scheme.TRAPEZOID, 0.1, error, 0.05), GridStart.at(0));
        assertThat(chain.notes().toString().contains("pushes some draws there")).isEqualTo(passes);
    }

    @Test
    void roundingInTheSlopeIsNotRoughness() {
        Reduction line = convex(x -> x * x / 2, x -> x + 1e7 - 1e7, 0);
        Drift drift = new Drift(line, Dynamics.exactProx(0.1));
        assertThat(Roughness.of(drift, GridStart.at(0), line::slope).order()).isInfinite();
        assertThat(Roughness.of(drift, GridStart.at(0), t -> line.slope(t) + Math.abs(t - 0.7))
                        .at())
                .isCloseTo(0.7, within(1e-5));
    }

    private static Figures firstStep(int d, String formula, ProxError error) {
        return ExactLaw.of(
                        Scheme.TRAPEZOID,
                        d == 1 ? Potentials.separable(1, formula) : Potentials.radial(d, formula),
                        0.1)
                .withError(error, 0.05)
                .from(Start.gaussian(d == 1 ? new double[] {0.5} : new double[d], 0.3))
                .after(1);
    }

    /** The expected figures have ten decimals. */
    private static void assertClose(Value found, double expected) {
        assertThat(found.value()).isCloseTo(expected, within(found.error() + 1e-10));
        assertThat(found.error()).isLessThan(expected / 100);
    }
}
