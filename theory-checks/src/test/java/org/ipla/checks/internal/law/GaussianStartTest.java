package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.special.Gamma;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.ExactLaw.Figures;
import org.ipla.checks.ExactLaw.Value;
import org.ipla.checks.Start;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.sampler.Scheme;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Gaussian starts and centred moments of any order, on V = a|x|²/2 written in each of the ways that has a law. */
class GaussianStartTest {
    private static final double A = 4;
    // The oracle's own rounding, in logGamma and in a series of some hundreds of terms.
    private static final double ORACLE_ERROR = 1e-11;

    @Test
    @Tag("slow")
    void anExtrapolationFollowsTheScalarRecursion() {
        everyRouteFollowsTheScalarRecursion(Scheme.IPLA, 1, 1e-6, 0, 1, 200_000);
    }

    @ParameterizedTest
    @CsvSource({
        "IPLA, 1, 0.1, 0.7, 0.2, 0",
        "IPLA, 1, 0.1, -0.7, 3, 2",
        "ULA, 1, 0.3, 2, 1e-5, 3",
        "ULA, 2, 0.01, 0, 0.05, 0",
        "IPLA, 2, 0.05, 0.3, 0.9, 4",
        "ULA, 5, 0.05, 0, 0, 1",
        "ULA, 700, 0.05, 0, 0.8, 5",
        "IPLA, 700, 0.05, 0.1, 0.1, 0"
    })
    void everyRouteFollowsTheScalarRecursion(Scheme scheme, int d, double tau, double from, double sd, int k) {
        double g = scheme == Scheme.IPLA ? 1 / (1 + tau * A) : 1 - tau * A;
        double mean = from * Math.pow(g, k);
        double variance = Math.pow(g, 2 * k) * sd * sd + 2 * tau * (1 - Math.pow(g, 2 * k)) / (1 - g * g);
        double kl = d * (A * mean * mean + A * variance - 1 - Math.log(A * variance)) / 2;
        double w2 = Math.sqrt(d * (mean * mean + Math.pow(Math.sqrt(variance) - 1 / Math.sqrt(A), 2)));
        // The powers of g lose k roundings.
        double slack = ORACLE_ERROR + 1e-15 * k;
        double[] orders = {0.1, 1, 2, 2.5, 7};
        double[] moments = Arrays.stream(orders)
                .map(p -> noncentralChiMoment(d, d * mean * mean, variance, p))
                .toArray();
        for (Potential v : List.of(
                Gaussian.diagonal(filled(d, A), new double[d]),
                Potentials.separable(d, "2*x^2"),
                Potentials.radial(d, "2*r^2"))) {
            Figures law = ExactLaw.of(scheme, v, tau)
                    .from(Start.gaussian(filled(d, from), sd))
                    .after(k);
            if (!law.distancesAreLowerBounds()) {
                check(law, Figures::kl, kl, slack);
                check(law, Figures::w2, w2, slack);
            }
            for (int i = 0; i < orders.length; i++) {
                double p = orders[i];
                check(law, f -> f.centredMoment(p), moments[i], slack);
            }
        }
    }

    private static void check(Figures law, Function<Figures, Value> figure, double truth, double slack) {
        Value found = figure.apply(law);
        assertThat(found.value()).isCloseTo(truth, within(found.error() + slack * truth));
        assertThat(found.error()).isLessThan(1e-4 * truth);
    }

    /** A noncentral χ² is a Poisson mixture of central ones, whose moments are ratios of Γ. */
    private static double noncentralChiMoment(int d, double squaredMean, double variance, double p) {
        double rate = squaredMean / variance / 2;
        double sum = 0;
        for (int j = 0; j < (rate == 0 ? 1 : 2000); j++) {
            double logWeight = rate == 0 ? 0 : j * Math.log(rate) - rate - Gamma.logGamma(j + 1);
            sum += Math.exp(logWeight + Gamma.logGamma(d / 2.0 + j + p / 2) - Gamma.logGamma(d / 2.0 + j));
        }
        return Math.pow(2 * variance, p / 2) * sum;
    }

    private static double[] filled(int d, double value) {
        double[] vector = new double[d];
        Arrays.fill(vector, value);
        return vector;
    }
}
