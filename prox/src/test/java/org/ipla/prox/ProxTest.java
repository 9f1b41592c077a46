package org.ipla.prox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.ipla.prox.CertificateTest.Solver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ProxTest {
    @ParameterizedTest
    @EnumSource
    void anImpossibleDeltaNamesOneThatWorks(Solver solver) {
        Prox prox = solver.on(Potentials.quartic(3));
        double[] x = {1, 2, 3};
        UncertifiableDeltaException failure =
                catchThrowableOfType(UncertifiableDeltaException.class, () -> prox.solve(x, 0.1, 1e-30, new double[3]));
        double offered = Double.parseDouble(failure.getMessage().replaceAll(".*delta = (\\S+) could be", "$1"));
        assertThat(offered).isBetween(failure.achievable(), 1e-13);
        assertThat(prox.solve(x, 0.1, offered, new double[3])).isLessThanOrEqualTo(offered);
    }

    @ParameterizedTest
    @EnumSource
    void theMinimiserIsAFixedPoint(Solver solver) {
        double[] x = new double[4];
        solver.on(Potentials.quartic(4)).solve(x, 3, 1e-200, x);
        assertThat(x).containsOnly(0);
    }

    @Test
    void aSmallStepCostsNoMoreGradientsThanGradientDescent() {
        FromSlope potential = new FromSlope(50, t -> t * t * t);
        double[] x = CertificateTest.point(new Random(1), 50, 1);
        double tau = 1e-4;
        // Gradient descent: y ← x − τy³ until the residual, which is its next move, is below δ.
        int descent = 0;
        double[] y = x.clone();
        for (double move = 1; move > tau * tau; descent++) {
            double[] old = y.clone();
            Arrays.setAll(y, i -> x[i] - tau * old[i] * old[i] * old[i]);
            Arrays.setAll(old, i -> old[i] - y[i]);
            move = CertificateTest.length(old);
        }
        Prox prox = Prox.of(potential);
        // The first solve also measures the rounding of the data.
        prox.solve(x, tau, tau * tau, y);
        potential.gradients = 0;
        prox.solve(x, tau, tau * tau, y);
        assertThat(potential.gradients).isLessThanOrEqualTo(descent);
    }

    @Test
    void aGradientThatOverflowsAtTheStartIsSolved() {
        double[] x = {2000, -650, 3};
        double[] out = new double[3];
        double bound = Prox.of(new FromSlope(3, Math::sinh)).solve(x, 0.5, 1e-9, out);
        for (int i = 0; i < 3; i++) {
            double target = x[i];
            double root = new BrentSolver(1e-15, 1e-14).solve(200, t -> t + 0.5 * Math.sinh(t) - target, -20, 20);
            assertThat(out[i]).isCloseTo(root, within(bound + 1e-13));
        }
    }

    @Test
    void aNanGradientIsReportedWithItsPoint() {
        assertThatThrownBy(
                        () -> Prox.of(new FromSlope(1, t -> Double.NaN)).solve(new double[] {2}, 1, 1, new double[1]))
                .isInstanceOf(NumericalException.class)
                .hasMessageContaining("NaN")
                .hasMessageContaining("(2)");
        Potential holed = new FromSlope(1, t -> t < 1.9 ? Double.NaN : t);
        assertThatThrownBy(() -> Prox.of(holed).solve(new double[] {2}, 1, 1e-6, new double[1]))
                .hasMessageContaining("the gradient is NaN at");
    }

    @Test
    void negativeCurvatureLimitsTheStep() {
        Potential declared =
                new Radial(1, new PowerProfile(4, -1), Constants.none().withCurvature(-1));
        double[] out = new double[1];
        // y/2 + y³/2 = 5 at y = 2.
        double bound = Prox.of(declared).solve(new double[] {5}, 0.5, 1e-12, out);
        assertThat(out[0]).isCloseTo(2, within(bound));
        assertThatThrownBy(() -> Prox.of(declared).solve(new double[] {5}, 1, 1, out))
                .isInstanceOf(NumericalException.class)
                .hasMessageContaining("only for tau < 1");
    }

    @Test
    void badArgumentsAreNamed() {
        Prox prox = Prox.of(Potentials.quartic(2));
        double[] x = {1, 2};
        assertThatIllegalArgumentException()
                .isThrownBy(() -> prox.solve(x, 0, 1, x))
                .withMessageStartingWith("tau");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> prox.solve(x, 1, Double.NaN, x))
                .withMessageStartingWith("delta");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> prox.solve(new double[] {1, Double.NaN}, 1, 1, x))
                .withMessageStartingWith("coordinate 2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> prox.solve(new double[3], 1, 1, new double[3]))
                .withMessageContaining("length 3");
    }

    @Test
    void theMinimiserIsFoundFarFromTheOrigin() {
        assertThat(Minimiser.of(new FromSlope(2, t -> Math.pow(t - 1e6, 3) + 1e-3 * (t - 1e6))))
                .containsExactly(new double[] {1e6, 1e6}, within(1e-8));
        assertThat(Minimiser.of(new FromSlope(1, t -> Math.pow(t + 5, 7))))
                .containsExactly(new double[] {-5}, within(1e-8));
        assertThatThrownBy(() -> Minimiser.of(new FromSlope(1, Math::exp))).hasMessageContaining("no minimiser");
        assertThatThrownBy(() -> Minimiser.of(new FromSlope(1, t -> 1))).hasMessageContaining("no minimiser");
    }

    @Test
    void aRadialGradientStaysFiniteBesideACusp() {
        double[] gradient = new double[2];
        Potentials.power(2, 1.01).gradient(new double[] {0, -0x1p-1070}, gradient);
        // |x|^0.01 = 2^−10.7. The rounding of 1.01, times 1070 log 2, moves it by up to 1e-13 of itself.
        assertThat(gradient).containsExactly(new double[] {0, -Math.pow(2, -10.7)}, within(1e-16));
    }
}
