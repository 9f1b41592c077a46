package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ipla.checks.internal.law.Fixtures.assertCovers;
import static org.ipla.checks.internal.law.Summary.Quantity.FOURTH_MOMENT;
import static org.ipla.checks.internal.law.Summary.Quantity.KL;
import static org.ipla.checks.internal.law.Summary.Quantity.SECOND_MOMENT;
import static org.ipla.checks.internal.law.Summary.Quantity.W2_SQUARED;

import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.ipla.prox.Gaussian;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potentials;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RadialLawTest {
    private static final double LIMIT = Double.POSITIVE_INFINITY;

    /** From an independent propagation of the radius in NumPy and SciPy, whose W₂² is good to about 1e-7. */
    @ParameterizedTest
    @CsvSource({
        "IPLA, 1, 0.1, 0, Infinity, 0, 0.867459757, 1.83755482, 0.0647294013, 0.0133071967",
        "IPLA, 1, 0.01, 0, Infinity, 0, 0.69505989, 1.0722985, 0.000779402196, 0.000155441736",
        "IPLA, 2, 0.05, 0, Infinity, 0, 1.31540391, 2.87130424, 0.0422836844, 0.00793771274",
        "IPLA, 10, 0.01, 0, Infinity, 0, 3.18781907, 11.3071697, 0.021204266, 0.00269798672",
        "IPLA, 10, 0.01, 0.01, Infinity, 0, 3.49560294, 13.4441484, 0.121799068, 0.0182836325",
        "IPLA, 10, 0.01, 0, 5, 3, 5.58899278, 32.4592936, 2.85535651, 0.413885536",
        "IPLA, 1000, 5e-5, 0, Infinity, 0, 31.6945002, 1005.55074, 0.00384184101, 6.05545753e-05",
        "IPLA, 1000, 1e-3, 0, Infinity, 0, 33.3621575, 1114.2393, 1.51846668, 0.0237265315",
        "TULA, 1000, 5e-5, 0, Infinity, 0, 31.7609551, 1009.77627, 0.0118883068, 0.000187243324",
        "ULA, 1000, 5e-5, 0, Infinity, 0, 31.6194628, 1000.7927, 7.9484577e-05, 1.24212356e-06"
    })
    void matchesTheReference(
            Scheme scheme,
            int d,
            double tau,
            double push,
            double k,
            double radius,
            double second,
            double fourth,
            double kl,
            double w2) {
        double[] start = new double[d];
        start[0] = radius;
        Summary law = Evolutions.of(Potentials.quartic(d), new Dynamics(scheme, tau, ProxError.OUTWARD, push), start)
                .at(k);
        assertThat(law.value(SECOND_MOMENT)).isCloseTo(second, withinPercentage(1e-6));
        assertThat(law.value(FOURTH_MOMENT)).isCloseTo(fourth, withinPercentage(1e-6));
        assertThat(law.value(KL)).isCloseTo(kl, withinPercentage(1e-6));
        assertThat(law.value(W2_SQUARED)).isCloseTo(w2, withinPercentage(1e-4));
        assertThat(law.error(KL)).isPositive().isLessThan(1e-8 * kl);
    }

    @ParameterizedTest
    @CsvSource({"2, 0.5", "2, 4.9", "2, 5.1", "3, 20", "7, 0", "51, 0.1", "53, 0.1", "60, 9", "1000, 30", "10000, 80"})
    void theKernelIsAPoissonMixtureOfChiSquares(int d, double p) {
        for (double offset : new double[] {-0.9, 0, 3}) {
            double r = Math.sqrt(p * p + d - 1) + offset;
            double mixture = p == 0 ? new ChiSquaredDistribution(d).density(r * r) : 0;
            for (int j = (int) Math.max(0, p * p / 2 - 12 * p); p > 0 && j < p * p / 2 + 12 * p + 40; j++) {
                mixture += new PoissonDistribution(null, p * p / 2, 1e-12, 1).probability(j)
                        * chiSquareDensity(d + 2 * j, r * r);
            }
            assertThat(new NoncentralChi(d).density(p, r))
                    .isCloseTo(2 * r * mixture, withinPercentage(d < 100 ? 1e-10 : 1e-8));
        }
    }

    private static double chiSquareDensity(int degrees, double x) {
        return Math.exp((degrees / 2.0 - 1) * Math.log(x / 2) - x / 2 - Gamma.logGamma(degrees / 2.0)) / 2;
    }

    @Test
    void theTargetHasItsClosedFormMoments() {
        for (int d : new int[] {1, 2, 10_000}) {
            Evolution law = Evolutions.of(Potentials.quartic(d), Dynamics.exactProx(0.1), new double[d]);
            for (double m : new double[] {1, 4}) {
                double exact = Math.pow(4, m / 4) * Math.exp(Gamma.logGamma((d + m) / 4) - Gamma.logGamma(d / 4.0));
                assertThat(law.targetMoment(m)).isCloseTo(exact, withinPercentage(1e-8));
            }
        }
    }

    @Test
    @Tag("slow")
    void aRandomErrorAddsItsVariance() {
        // On |x|²/2, E|X|² = g² E|X|² + δ² + 2τd at stationarity.
        double tau = 0.1;
        double delta = 0.7;
        for (int d : new int[] {1, 2, 3, 20}) {
            Dynamics dynamics = new Dynamics(Scheme.IPLA, tau, ProxError.RANDOM, delta);
            Summary law =
                    Evolutions.of(Gaussian.standard(d), dynamics, new double[d]).at(LIMIT);
            assertThat(law.value(SECOND_MOMENT))
                    .isCloseTo(
                            (delta * delta + 2 * tau * d) / (1 - Math.pow(1 + tau, -2)),
                            within(law.error(SECOND_MOMENT)));
        }
    }

    @Test
    void aKinkGetsAnErrorThatCoversTheTruth() {
        // One step from 0 on |x − 1| goes to τ, and E|Z − c| for Z ~ N(0, s²) has a closed form;
        // the target's constant is 2.
        double tau = 0.1;
        double s = Math.sqrt(2 * tau);
        double c = 1 - tau;
        double energy = s * Math.sqrt(2 / Math.PI) * Math.exp(-c * c / (2 * s * s)) + c * Erf.erf(c / s / Math.sqrt(2));
        double kl = energy - Math.log(2 * Math.PI * Math.E * s * s) / 2 + Math.log(2);
        Summary law = Evolutions.of(Potentials.separable(1, "abs(x - 1)"), Dynamics.exactProx(tau), new double[1])
                .at(1);
        assertThat(law.value(KL)).isCloseTo(kl, within(law.error(KL)));
        assertThat(law.error(KL)).isLessThan(1e-7);
    }

    @Test
    void whatHasNoLawIsRefusedWithTheReason() {
        Dynamics constant = new Dynamics(Scheme.IPLA, 0.1, ProxError.CONSTANT, 0.1);
        Dynamics outward = new Dynamics(Scheme.IPLA, 0.1, ProxError.OUTWARD, 0.1);
        Dynamics tamed = new Dynamics(Scheme.TULA, 0.1, ProxError.NONE, 0);
        double[] origin = new double[2];
        assertThatThrownBy(() ->
                        Evolutions.of(Potentials.quartic(2), constant, origin).at(1))
                .hasMessageContaining("symmetry");
        assertThatThrownBy(() -> Evolutions.of(Potentials.separable(2, "x^4"), outward, origin))
                .hasMessageContaining("couples");
        assertThatThrownBy(() -> Evolutions.of(Potentials.separable(2, "x^4"), tamed, origin))
                .hasMessageContaining("couples");
        assertThatThrownBy(() -> Evolutions.of(Gaussian.diagonal(new double[] {1, 2}, origin), tamed, origin))
                .hasMessageContaining("isotropic");
        assertThatThrownBy(() ->
                        Evolutions.of(Gaussian.diagonal(new double[] {1, 1}, new double[] {0, 1}), outward, origin))
                .hasMessageContaining("mean 0");
        assertThatThrownBy(() -> Evolutions.of(Potentials.radial(2, "log(1 + r^2)"), tamed, origin))
                .hasMessageContaining("no finite integral");
        assertThatThrownBy(() -> Evolutions.of(Potentials.separable(2, "x^4 - 6*x^2"), constant, origin))
                .hasMessageContaining("not convex");
    }

    @Test
    void ulaDivergesWhereItOvershoots() {
        Dynamics large = new Dynamics(Scheme.ULA, 0.3, ProxError.NONE, 0);
        for (double k : new double[] {30, LIMIT}) {
            assertThatThrownBy(() -> Evolutions.of(Potentials.quartic(1), large, new double[1])
                            .at(k))
                    .isInstanceOf(NumericalException.class)
                    .hasMessageContaining("ULA diverges");
        }
    }

    @Test
    void anIsotropicGaussianTakesAnOutwardError() {
        Dynamics outward = new Dynamics(Scheme.IPLA, 1, ProxError.OUTWARD, 1);
        assertCovers(
                Evolutions.of(Gaussian.standard(2), outward, new double[] {0, 4})
                        .at(1),
                SECOND_MOMENT,
                3 * 3 + 2 * 2,
                1e-8);
    }
}
