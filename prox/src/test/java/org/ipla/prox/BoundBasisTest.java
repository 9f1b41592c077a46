package org.ipla.prox;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.ipla.prox.internal.BoundBasis;
import org.junit.jupiter.api.Test;

/** A bound is called proven only if nothing in it is declared, assumed or measured. */
class BoundBasisTest {
    private static final Profile USERS = new Profile() {
        @Override
        public double value(double t) {
            return t * t / 2;
        }

        @Override
        public double slope(double t) {
            return t + 1e9 - 1e9;
        }

        @Override
        public double curvature(double t) {
            return 1;
        }
    };

    @Test
    void onlyAUsersProfileHasItsRoundingTakenOnTrust() {
        assertThat(premises(Potentials.quartic(2).prox())).isEmpty();
        for (Profile ours :
                List.of(new PowerProfile(4, 0), Potentials.separable(1, "x^4").profile())) {
            assertThat(premises(new Separable(2, ours, Constants.none()).prox()))
                    .doesNotContain("declared-rounding");
        }
        assertThat(premises(new Separable(2, USERS, Constants.none()).prox()))
                .containsExactly("assumed-convexity", "declared-rounding");
    }

    @Test
    void aGeneralSolverMeasuresRoundingAndKnowsOnlyOurOwnCurvatures() {
        for (Potential ours :
                List.of(Gaussian.standard(2), Potentials.ginzburgLandau(3, 2, 0.1, 0.5), Potentials.quartic(2))) {
            assertThat(premises(Prox.gradientOnly(ours))).containsExactly("measured-rounding");
        }
        assertThat(premises(Prox.gradientOnly(new FromSlope(2, t -> t))))
                .containsExactly("assumed-convexity", "measured-rounding");
    }

    @Test
    void aBuiltInProfileProvesNoCurvatureBeyondItsOwn() {
        Profile quartic = Potentials.quartic(2, 1).profile();
        assertThat(premises(new Radial(2, quartic, Constants.none().withCurvature(1)).prox()))
                .isEmpty();
        assertThat(premises(new Radial(2, quartic, Constants.none().withCurvature(1.5)).prox()))
                .containsExactly("declared-curvature");
        assertThat(premises(Potentials.power(2, 2).prox())).isEmpty();
    }

    @Test
    void aUsersRadialProfileIsProbedForTheRoundingOfData() {
        // The prox of t²/2 is x/2, and the computed slope has steps of 1.2e-7.
        double[] y = {0.7};
        double bound = Prox.gradientOnly(new Radial(1, USERS, Constants.none())).approximate(y, 1, 1e-9, y);
        assertThat(bound).isGreaterThan(Math.max(Math.ulp(1e9) / 2, Math.abs(y[0] - 0.35)));
    }

    @Test
    void onlyWhatIsProvedConvexIsCalledSo() {
        assertThat(List.of(
                        Gaussian.standard(2),
                        Potentials.quartic(2),
                        Potentials.separable(2, "x^4 + abs(x)"),
                        model("V = sum((x - 1)^2) + norm1(x)"),
                        model("V = sum(x^2) + 3*norm1(diff(x))"),
                        model("subject to norm1(x) <= 2\nV = 0*sum(x)"),
                        model("subject to x >= 0, sum(x) <= 2\nV = -log(2 - sum(x))")))
                .allMatch(BoundBasis::isProvedConvex);
        assertThat(List.of(
                        Potentials.ginzburgLandau(3, 2, 0.1, 0.5),
                        Potentials.separable(2, "x^4 - x^2"),
                        new FromSlope(2, t -> t),
                        new Separable(2, USERS, Constants.none().withCurvature(1)),
                        model("V = sum((x^2 - 1)^2) + norm1(x)"),
                        model("subject to 0 <= x <= 1\nV = log(sum(x))")))
                .noneMatch(BoundBasis::isProvedConvex);
    }

    private static Potential model(String lines) {
        return Model.parse("parameter x[3]\n" + lines, Map.of()).potential();
    }

    private static List<String> premises(Prox solver) {
        return BoundBasis.of(solver).labels();
    }
}
