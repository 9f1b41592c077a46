package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.ExactLaw.Figures;
import org.ipla.checks.ExactLaw.Value;
import org.ipla.checks.KnownPotential;
import org.ipla.checks.Start;
import org.ipla.checks.internal.testpotential.CurvatureProfile;
import org.ipla.checks.internal.testpotential.Ramps;
import org.ipla.checks.internal.testpotential.Ripple;
import org.ipla.prox.Gaussian;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.sampler.Scheme;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** TV, Fisher, Rényi, averages, distances between steps and copies, against sums on a lattice and closed forms. */
class DivergencesTest {
    private static final double H = 0.01;
    private static final double[] X =
            IntStream.rangeClosed(-1200, 1200).mapToDouble(i -> i * H).toArray();
    private static final double TAU = 0.15;
    // The lattice's sums are exact to rounding for an analytic integrand, and err by about H² at a corner.
    private static final double SMOOTH = 1e-10;
    private static final double CORNER = H * H;

    @ParameterizedTest
    @Tag("slow")
    @ValueSource(strings = {"gaussian", "x^2/2+0.3*logcosh(2*x-1)", "0.75*x^2+0.02*cos(x/0.2)"})
    void ulaAgreesWithConvolutionsOnALattice(String formula) {
        Potential v = formula.equals("gaussian")
                ? KnownPotential.gaussian(1.3).potential()
                : Potentials.separable(1, formula);
        ExactLaw law = ExactLaw.ofUla(v, TAU).from(Start.gaussian(new double[] {1}, 0.5));
        double[] slopes = on(i -> {
            double[] gradient = new double[1];
            v.gradient(new double[] {X[i]}, gradient);
            return gradient[0];
        });
        double[] weights = on(i -> Math.exp(-v.value(new double[] {X[i]})));
        double total = integral(i -> weights[i]);
        double[] target = on(i -> weights[i] / total);
        List<double[]> laws = new ArrayList<>(List.of(on(i -> normal(X[i] - 1, 0.25))));
        for (int k = 0; k < 3; k++) {
            double[] before = laws.get(k);
            laws.add(on(i -> integral(j -> before[j] * normal(X[i] - X[j] + TAU * slopes[j], 2 * TAU))));
        }
        assertFigures(law.after(0), laws.get(0), target, slopes);
        assertFigures(law.after(3), laws.get(3), target, slopes);
        assertFigures(
                law.average(1, 3), on(i -> (laws.get(1)[i] + laws.get(2)[i] + laws.get(3)[i]) / 3), target, slopes);
        assertClose(law.w2Between(1, 3), w2(laws.get(1), laws.get(3)), CORNER);
        assertClose(law.w2Between(0, 3), w2(laws.get(0), laws.get(3)), CORNER);
    }

    private static void assertFigures(Figures figures, double[] law, double[] target, double[] slopes) {
        assertClose(figures.totalVariation(), integral(i -> Math.abs(law[i] - target[i])) / 2, CORNER);
        assertClose(figures.kl(), integral(i -> law[i] * Math.log(law[i] / target[i])), SMOOTH);
        assertClose(figures.centredMoment(0), 1, 0);
        assertClose(figures.moment(2), integral(i -> law[i] * X[i] * X[i]), SMOOTH);
        assertClose(figures.w2(), w2(law, target), CORNER);
        for (double q : new double[] {0.5, 1.5}) {
            assertClose(
                    figures.renyi(q),
                    Math.log(integral(i -> Math.pow(law[i], q) * Math.pow(target[i], 1 - q))) / (q - 1),
                    1e-8);
        }
        // A central difference of the logarithm errs by about H².
        IntToDoubleFunction score = i -> Math.log(law[i + 1] / law[i - 1]) / (2 * H) + slopes[i];
        assertClose(
                figures.fisher(),
                integral(i -> i == 0 || i == X.length - 1 ? 0 : law[i] * Math.pow(score.applyAsDouble(i), 2)),
                CORNER);
    }

    /** The closed form shares no code with the grid, which a formula gets. A radial law's TV must lie within the bounds. */
    @ParameterizedTest
    @Tag("slow")
    @CsvSource({"ipla, 0.3, 4", "ipla, 5, 2", "ula, 1e-6, 1000000000", "ula, 0.01, 100", "trapezoid, 0.5, 2"})
    void gridsAgreeWithClosedForms(String name, double tau, long k) {
        Scheme scheme = Scheme.named(name);
        for (Potential v : List.of(
                Potentials.separable(1, "x^2/2"), Potentials.separable(4, "x^2/2"), Potentials.radial(4, "r^2/2"))) {
            Start start = Start.gaussian(new double[v.dimension()], 0.7);
            ExactLaw grid = ExactLaw.of(scheme, v, tau).from(start);
            ExactLaw closed =
                    ExactLaw.of(scheme, Gaussian.standard(v.dimension()), tau).from(start);
            assertAgree(grid.after(k).totalVariation(), closed.after(k).totalVariation());
            assertAgree(grid.after(k).fisher(), closed.after(k).fisher());
            assertAgree(grid.after(k).renyi(0.7), closed.after(k).renyi(0.7));
            if (tau < 1) {
                assertAgree(grid.after(k).renyi(2), closed.after(k).renyi(2));
            }
            if (k < 1000) {
                assertAgree(
                        grid.w2Between((double) k, Double.POSITIVE_INFINITY),
                        closed.w2Between((double) k, Double.POSITIVE_INFINITY));
                assertAgree(grid.average(1, k).kl(), closed.average(1, k).kl());
                assertAgree(grid.average(1, k).fisher(), closed.average(1, k).fisher());
                assertAgree(grid.average(1, k).w2Squared(), closed.average(1, k).w2Squared());
            }
        }
    }

    /** ULA's limit has the variance 1 + u with u ≈ τ/2, so TV ≈ u φ(1), Fisher ≈ u² and Rényi ≈ q u²/4. */
    @Test
    void nothingCancelsAtATinyStep() {
        Figures limit = ExactLaw.ofUla(Gaussian.standard(1), 2e-30).stationary();
        assertThat(limit.totalVariation().value() / 1e-30).isCloseTo(normal(1, 1), within(1e-10));
        assertThat(limit.fisher().value() / 1e-60).isCloseTo(1, within(1e-12));
        assertThat(limit.renyi(3).value() / 1e-60).isCloseTo(0.75, within(1e-12));
    }

    /** One step's noise has a Gaussian tail, which exp(x⁴/4) outweighs however far out. */
    @Test
    void aRenyiDivergenceThatTheFarTailMakesInfiniteIsNotGivenAsFinite() {
        assertThatThrownBy(() -> ExactLaw.ofIpla(Potentials.quartic(1), 1e-3)
                        .stationary()
                        .renyi(2))
                .isInstanceOf(NumericalException.class);
        assertThat(ExactLaw.ofUla(Gaussian.standard(1), 1.2)
                        .stationary()
                        .renyi(2)
                        .value())
                .isInfinite();
    }

    /** From the wall of an exponential target, one step of IPLA is N(0, 2τ). */
    @Test
    void totalVariationAllowsAWall() {
        Figures step = ExactLaw.ofIpla(Potentials.separable(1, "x+0*sqrt(x)"), 0.5)
                .from(0)
                .after(1);
        assertClose(
                step.totalVariation(),
                0.5 + integral(i -> X[i] <= 0 ? 0 : Math.max(0, normal(X[i], 1) - Math.exp(-X[i]))),
                CORNER);
        assertThat(step.fisher().value()).isInfinite();
    }

    /** From 1.2, PGLA's point before the prox is normal. The integral of √(ρπ) beside the atom is from mpmath. */
    @Test
    void anAtomAddsNothingToTheAffinity() {
        Value renyi = ExactLaw.of(Scheme.PGLA, Potentials.separable(1, "x^2/2+abs(x-0.3)"), 0.01)
                .from(Start.gaussian(new double[] {1.2}, 0.3))
                .after(1)
                .renyi(0.5);
        assertClose(renyi, 1.22253206375563, 1e-13);
    }

    /** Step 0 is the start, whatever the scheme does later: here |X|² = 4·3². */
    @Test
    void copiesOfAMixtureHaveTheMomentsOfTheirStart() {
        ExactLaw law = ExactLaw.of(Scheme.named("randomised-midpoint"), Gaussian.standard(1), 0.1)
                .from(3)
                .withCopies(4);
        assertClose(law.after(0).moment(4), 36 * 36, 0);
        // Here E|X|^6 is 1e312.
        Figures vast = law.from(100).withCopies(1e100).after(0);
        assertThatThrownBy(() -> vast.moment(6)).isInstanceOf(NumericalException.class);
    }

    @Test
    void copiesAreTheCoordinatesWrittenOut() {
        Figures written = ExactLaw.ofUla(KnownPotential.gaussian(1, 3, 3, 3).potential(), 0.1)
                .from(2, 1, 1, 1)
                .after(5);
        Figures copied = ExactLaw.ofUla(KnownPotential.gaussian(1, 3).potential(), 0.1)
                .from(2, 1)
                .withCopies(1, 3)
                .after(5);
        assertAgree(copied.kl(), written.kl());
        assertAgree(copied.renyi(2), written.renyi(2));
        assertAgree(copied.centredMoment(3), written.centredMoment(3));
        // The mean of χ with d degrees of freedom is √d (1 − 1/4d + …).
        Value mean = ExactLaw.ofUla(Gaussian.standard(1), 0.5)
                .withCopies(1e6)
                .after(1)
                .centredMoment(1);
        assertClose(mean, 1e3 * (1 - 0.25e-6), 1e-9);
        assertThat(mean.error()).isLessThan(1e-3);
    }

    @Test
    void aProfileIsItsFormula() {
        for (CurvatureProfile f : List.of(
                new Ripple(0.5, 3, 0.3, 1), new Ramps(4, 1, 0.2, -0.5, 1, 0), new Ramps(0.2, 1, 4, -0.5, 1, 0.7))) {
            Potential parsed = Potentials.separable(1, f.formula());
            double[] slope = new double[1];
            for (double x = -3.01; x < 3; x += 0.1) {
                parsed.gradient(new double[] {x}, slope);
                assertThat(f.value(x))
                        .isCloseTo(parsed.value(new double[] {x}) - parsed.value(new double[1]), within(1e-13));
                assertThat(f.slope(x)).isCloseTo(slope[0], within(1e-13));
                assertThat(f.curvature(x)).isCloseTo((f.slope(x + 1e-5) - f.slope(x - 1e-5)) / 2e-5, within(1e-8));
                assertThat(Math.abs(f.curvature(x + 0.1) - f.curvature(x)))
                        .isLessThanOrEqualTo(0.1 * f.hessianLipschitz() + 1e-13);
            }
        }
    }

    private static void assertClose(Value found, double expected, double errorOfOracle) {
        assertThat(found.value()).isCloseTo(expected, within(found.error() + errorOfOracle));
        assertThat(found.error()).isLessThan(1e-5 * expected);
    }

    private static void assertAgree(Value one, Value other) {
        assertThat(one.value()).isCloseTo(other.value(), within(one.error() + other.error()));
    }

    /** Couples the quantiles of two laws that are uniform on each cell of the lattice. */
    private static double w2(double[] one, double[] other) {
        double[] ranks = other.clone();
        Arrays.parallelPrefix(ranks, Double::sum);
        double rank = 0;
        double sum = 0;
        for (int i = 0, j = 0; i < X.length; rank += one[i++]) {
            while (j < X.length - 1 && ranks[j] < rank + one[i] / 2) {
                j++;
            }
            double partner = X[j] + H * (0.5 - Math.max(0, Math.min(1, (ranks[j] - rank - one[i] / 2) / other[j])));
            sum += H * one[i] * Math.pow(X[i] - partner, 2);
        }
        return Math.sqrt(sum);
    }

    private static double normal(double x, double variance) {
        return Math.exp(-x * x / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);
    }

    private static double[] on(IntToDoubleFunction function) {
        return IntStream.range(0, X.length).mapToDouble(function).toArray();
    }

    private static double integral(IntToDoubleFunction function) {
        double sum = 0;
        for (int i = 0; i < X.length; i++) {
            sum += H * function.applyAsDouble(i);
        }
        return sum;
    }
}
