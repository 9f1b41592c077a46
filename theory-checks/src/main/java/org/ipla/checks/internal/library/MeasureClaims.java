package org.ipla.checks.internal.library;

import java.util.List;
import java.util.function.UnaryOperator;
import org.hipparchus.special.Gamma;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.law.ChainLaw;
import org.ipla.checks.internal.law.Dynamics;
import org.ipla.checks.internal.law.Evolution;
import org.ipla.checks.internal.law.Evolutions;
import org.ipla.checks.internal.law.GaussianChain;
import org.ipla.checks.internal.law.GridChain;
import org.ipla.checks.internal.law.Measure;
import org.ipla.checks.internal.law.Reduction;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;

/** The figures that only the claims on the paper and the planner read: laws within a step, energies and odd moments. */
public final class MeasureClaims {
    private static final int GRID_LEVEL = 3;
    // The quadrature's goal is 1e-8; a fractional power has a kink at 0 that costs it a digit or two.
    private static final double ERROR = 1e-6;

    private MeasureClaims() {}

    public static SearchCheck measures(UnaryOperator<Dynamics> altered) {
        return QuadraticLawClaims.claim("within-a-step", sweep -> {
            for (int d : new int[] {1, 3}) {
                compare(sweep, altered, d, Scheme.IPLA);
                compare(sweep, altered, d, Scheme.ULA);
            }
        });
    }

    private static void compare(Sweep sweep, UnaryOperator<Dynamics> altered, int d, Scheme scheme) {
        double a = sweep.uniform(1.5, 2.5);
        double tau = sweep.uniform(0.05, 0.2);
        // Above one dimension, only a law that is centred is both Gaussian and radial.
        double offset = d == 1 ? sweep.uniform(0.2, 0.4) : 0;
        double[] shift = Plain.vector(d, i -> offset);
        double[] precisions = Plain.vector(d, i -> a);
        Dynamics dynamics = altered.apply(new Dynamics(scheme, tau, ProxError.CONSTANT, offset));
        Gaussian gaussian = Gaussian.diagonal(precisions, new double[d]);
        PlainGaussian origin = PlainGaussian.point(precisions, new double[d]);
        for (ChainLaw law : List.of(
                GaussianChain.of(gaussian, dynamics, shift),
                new GridChain(Reduction.isotropic(d, a), dynamics, offset, GRID_LEVEL))) {
            sweep.in(scheme + " by " + law.getClass().getSimpleName() + ", d = " + d);
            for (int k : new int[] {0, 3}) {
                PlainGaussian now = origin.plus(shift, 0).after(k, tau, scheme == Scheme.IPLA, shift);
                PlainGaussian drifted = now.drifted(tau, scheme == Scheme.IPLA);
                compare(sweep, "after the drift", law, law.afterProx(k), drifted);
                compare(sweep, "after the error", law, law.afterError(k), drifted.plus(shift, 0));
                if (k > 0) {
                    compareWithDensity(sweep, "at step " + k, law, law.at(k), now);
                }
            }
            compareWithDensity(
                    sweep, "of a stretched target", law, law.comparison(1.3, offset), origin.plus(shift, 1.69 / a));
            for (double m : new double[] {1, 2.5, 3, 8}) {
                sweep.relative("the target's moment " + m, law.target().moment(m), chiMoment(d, a, m), ERROR);
            }
        }
        sweep.in("the planner's target, d = " + d);
        for (Potential potential : List.of(gaussian, Potentials.radial(d, a + "*r^2/2"))) {
            double found = Evolutions.of(potential, dynamics, shift).targetMoment(3);
            sweep.relative("moment 3", found, chiMoment(d, a, 3), ERROR);
        }
        Evolution product = Evolutions.of(Potentials.separable(d, a + "*x^2/2"), dynamics, shift);
        sweep.relative("a product's moment 2", product.targetMoment(2), d / a, ERROR);
        sweep.atMost(
                "moment 4, which a product must bound,", (1 - ERROR) * chiMoment(d, a, 4), product.targetMoment(4));
    }

    private static double chiMoment(int d, double precision, double m) {
        return Math.pow(2 / precision, m / 2) * Gamma.gamma((d + m) / 2) / Gamma.gamma(d / 2.0);
    }

    private static void compare(Sweep sweep, String where, ChainLaw law, Measure found, PlainGaussian expected) {
        sweep.relative("moment 4 " + where, found.moment(4), expected.moments()[1], ERROR);
        sweep.relative("the energy " + where, found.energy(), expected.energy(), ERROR);
        sweep.close("W2^2 " + where, found.w2Squared(law.target()), expected.w2Squared(), ERROR);
    }

    private static void compareWithDensity(
            Sweep sweep, String where, ChainLaw law, Measure found, PlainGaussian expected) {
        compare(sweep, where, law, found, expected);
        sweep.close("KL " + where, found.kl(), expected.kl(), ERROR);
        double entropyGain = expected.kl() - expected.energy() + expected.means().length / 2.0;
        sweep.close("the entropy " + where, found.entropy() - law.target().entropy(), entropyGain, ERROR);
    }
}
