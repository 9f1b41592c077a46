package org.ipla.checks.internal.paper;

import static java.lang.Math.log;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;

import org.assertj.core.data.Percentage;
import org.ipla.prox.Constants.Growth;
import org.junit.jupiter.api.Test;

/** Confirms errata by plain arithmetic from the paper's formulas, with none of the laws that the checks use. */
class ErrataTest {
    private static final Percentage THREE_DIGITS = Percentage.withPercentage(0.1);

    /** V = (1e-4 x₁² + x₂²)/2, X_0 = 0, Θ = (0, δ), so ρ_1 = N(Θ, 2τI); and ν = N(0, 1e-4 I). */
    @Test
    void proposition54FailsWithThePrintedConstantAndHoldsWithTheRepairedOne() {
        double lambda = 1e-4;
        double tau = 1000;
        double delta = 1000;
        double variance = 1e-4;
        double energyGap = ((lambda + 1) * (2 * tau - variance) + delta * delta) / 2;
        double entropyGap = -log(2 * tau / variance);
        double distanceGap = delta * delta + 2 * pow(sqrt(2 * tau) - sqrt(variance), 2) - 2 * variance;
        double left = 2 * tau * (energyGap + entropyGap) + distanceGap;

        double c2 = (36 + (16 * delta + 16) * lambda) / 2;
        double bigK = 2 * (2 * 4 * tau + c2 * 2 * tau);
        double meanNorm = sqrt(variance * Math.PI / 2);
        double printed =
                (meanNorm + delta * (meanNorm + 1) + delta) * tau / 6 + 2 * (meanNorm + sqrt(2 * c2) / lambda + delta);
        assertThat(left).isCloseTo(1.003e9, THREE_DIGITS);
        assertThat(printed * delta + bigK * tau).isCloseTo(5.51e8, THREE_DIGITS);

        PaperConstants sharp = new PaperConstants(2, lambda, 0, new Growth(1, 1.0 / 6, 1.0 / 3), 0, tau, 1, 0);
        // ρ_(1/3) is the point 0, and even its own moments give a constant that suffices.
        assertThat(sharp.errorConstant(m -> meanNorm, m -> 0) * delta).isGreaterThan(left);
    }

    /** V = x²/2 and X_0 = 0, so W₂²(ρ_0, μ*) = 1. The mean tends to δ(1 + τ)/τ. */
    @Test
    void corollary58AllowsAnErrorThatCarriesAWarmStartAway() {
        double tau = 1e-5;
        double kappa = 10;
        double accuracy = 5.9;
        double bigK = 2 * (2 * 2 * tau + (36 * kappa * kappa + 16 * kappa * kappa * tau + 8) * tau);
        assertThat(accuracy / (96 * pow(kappa * log(6 / accuracy), 2))).isGreaterThan(1);
        assertThat(bigK).isLessThan(accuracy / 12);
        assertThat(pow(kappa * (1 + tau), 2)).isGreaterThan(accuracy);

        PaperConstants constants = new PaperConstants(1, 1, 0, new Growth(1, 0.5, 1), 0, tau, kappa, 0);
        assertThat(Guarantee.forW2(constants, 1, accuracy)).isEmpty();
        assertThat(Guarantee.forW2(constants, 1, 6.1)).isEmpty();
    }
}
