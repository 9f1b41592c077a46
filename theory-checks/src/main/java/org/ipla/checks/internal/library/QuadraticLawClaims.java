package org.ipla.checks.internal.library;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.family.Headings;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.Radial;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;

/**
 * What {@code ipla law} computes, on quadratics, where a recursion on means and variances gives the answer. Written as a
 * formula, a quadratic takes the same quadrature as any other potential.
 */
public record QuadraticLawClaims(UnaryOperator<ExactLaw> altered) {
    // The recursion's own rounding, over up to a million steps.
    private static final double ROUNDING = 1e-9;
    // A stated error above this share would let a wrong figure through.
    private static final double MAX_STATED_ERROR = 1e-3;
    private static final long STATIONARY = -1;

    /** A quadratic with these eigenvalues and this mean; {@code basis} gives coordinates along its eigenvectors. */
    private record Target(
            String name, Potential potential, double[] precisions, double[] mean, UnaryOperator<double[]> basis) {}

    public List<SearchCheck> all() {
        return List.of(
                claim("gaussian", this::closedForm),
                claim("line", this::line),
                claim("radial", this::radial),
                claim("product", this::product),
                claim("extrapolated", this::extrapolated),
                claim("random-error", this::randomError));
    }

    static SearchCheck claim(String kind, Consumer<Sweep> body) {
        String statement = "the exact laws' moments, KL and W₂ are within their stated errors of independent answers";
        return Sweep.claim(Headings.SAMPLER, "known-law/" + kind, statement, body);
    }

    private void closedForm(Sweep sweep) {
        for (int d : new int[] {1, 2, 9}) {
            double[] precisions = sweep.uniform(d, 1, 3);
            double[] normal = sweep.uniform(d, -1, 1);
            double[] mean = sweep.uniform(d, -2, 2);
            Potential potential = Gaussian.of(Plain.matrix(precisions, normal), mean);
            Target target = new Target("a Gaussian", potential, precisions, mean, x -> Plain.reflected(x, normal));
            // At the longer step ULA overshoots the mean.
            for (double tau : new double[] {0.02, 0.6}) {
                for (double delta : new double[] {0, 0.1}) {
                    compare(sweep, target, true, tau, delta, sweep.uniform(d, -3, 3), 0, 1, 2, 7, STATIONARY);
                    compare(sweep, target, false, tau, delta, sweep.uniform(d, -3, 3), 0, 1, 2, 7, STATIONARY);
                }
            }
        }
    }

    private void line(Sweep sweep) {
        Target target = separable(sweep, 1);
        compare(sweep, target, true, 0.1, 0, sweep.uniform(1, 4, 6), 0, 1, 6, 5000, STATIONARY);
        compare(sweep, target, true, 3, 0.2, sweep.uniform(1, -6, -4), 2, STATIONARY);
        compare(sweep, target, false, 0.2, 0.05, sweep.uniform(1, -3, 0), 3, STATIONARY);
        compare(sweep, target, true, 0.004, 0, sweep.uniform(1, 2, 3), 40, STATIONARY);
    }

    private void radial(Sweep sweep) {
        for (int d : new int[] {2, 3, 20, 515}) {
            double a = sweep.uniform(1.5, 2.5);
            Potential potential = Potentials.radial(d, a + "*r^2/2");
            Target target = new Target("a radial quadratic", potential, Plain.vector(d, i -> a), new double[d], x -> x);
            compare(sweep, target, d != 3, 0.1, 0, new double[d], 3, STATIONARY);
            compare(sweep, target, true, 0.1, 0, sweep.uniform(d, 1, 3), 2);
        }
    }

    private void product(Sweep sweep) {
        compare(sweep, separable(sweep, 5), true, 0.2, 0.1, new double[] {2, -1, 2, 0.5, 2}, 0, 3, STATIONARY);
        // More distinct starts than the product keeps laws for.
        compare(sweep, separable(sweep, 35), false, 0.2, 0, sweep.uniform(35, -2, 2), 1);
    }

    private void extrapolated(Sweep sweep) {
        Target target = separable(sweep, 1);
        compare(sweep, target, true, 1e-5, 0, sweep.uniform(1, 2, 3), 30_011, STATIONARY);
        compare(sweep, target, false, 1e-5, 1e-5, sweep.uniform(1, 2, 3), STATIONARY);
        // A random error on the line adds δ² to the variance of each step's noise.
        double tau = 1e-5;
        double delta = 3e-3;
        sweep.in("ULA on x^2/2 with a random error, tau = " + tau + ", in the limit");
        ExactLaw law = ExactLaw.ofUla(Gaussian.standard(1), tau).withError(ProxError.RANDOM, delta);
        double variance = (2 * tau + delta * delta) / (tau * (2 - tau));
        figure(sweep, "E|X|^2", altered.apply(law).stationary().moment(2), variance, ROUNDING);
    }

    private static Target separable(Sweep sweep, int d) {
        double a = sweep.uniform(1.5, 2.2);
        double mean = sweep.uniform(0.5, 1);
        Potential potential = Potentials.separable(d, a + "*(x-" + mean + ")^2/2+7");
        return new Target(
                "a separable quadratic", potential, Plain.vector(d, i -> a), Plain.vector(d, i -> mean), x -> x);
    }

    private void compare(
            Sweep sweep, Target target, boolean implicit, double tau, double delta, double[] start, long... steps) {
        int d = start.length;
        ExactLaw plain = ExactLaw.of(implicit ? Scheme.IPLA : Scheme.ULA, target.potential(), tau);
        ExactLaw law = altered.apply(plain.from(start).withError(ProxError.CONSTANT, delta));
        double[] error = target.basis().apply(Plain.vector(d, i -> delta / Math.sqrt(d)));
        PlainGaussian first =
                PlainGaussian.point(target.precisions(), target.basis().apply(Plain.along(start, -1, target.mean())));
        for (long k : steps) {
            sweep.in((implicit ? "IPLA" : "ULA") + " on " + target.name() + ", d = " + d + ", tau = " + tau
                    + ", delta = " + delta + (k == STATIONARY ? ", in the limit" : ", at step " + k));
            ExactLaw.Figures found = k == STATIONARY ? law.stationary() : law.after(k);
            PlainGaussian expected =
                    k == STATIONARY ? limit(first, tau, implicit, error) : first.after(k, tau, implicit, error);
            PlainGaussian uncentred = expected.plus(target.basis().apply(target.mean()), 0);
            moments(sweep, found, uncentred.moments());
            boolean forgetsDirection = target.potential() instanceof Radial && k != STATIONARY && Plain.norm(start) > 0;
            sweep.require(
                    found.distancesAreLowerBounds() == forgetsDirection,
                    "the distances are wrongly labelled as exact or as lower bounds");
            if (forgetsDirection) {
                sweep.atMost("the lower bound on KL", found.kl().value(), expected.kl());
                sweep.atMost("the lower bound on W2^2", found.w2Squared().value(), expected.w2Squared());
            } else {
                figure(sweep, "KL", found.kl(), expected.kl(), ROUNDING);
                figure(sweep, "W2^2", found.w2Squared(), expected.w2Squared(), ROUNDING);
            }
        }
    }

    /** The fixed point of mean ← g·mean + θ and variance ← g²·variance + 2τ, with 1 − g written so as not to cancel. */
    private static PlainGaussian limit(PlainGaussian law, double tau, boolean implicit, double[] error) {
        double[] a = law.precisions();
        double[] gaps = Plain.vector(a.length, i -> implicit ? tau * a[i] / (1 + tau * a[i]) : tau * a[i]);
        return new PlainGaussian(
                a,
                Plain.vector(a.length, i -> error[i] / gaps[i]),
                Plain.vector(a.length, i -> 2 * tau / (gaps[i] * (2 - gaps[i]))));
    }

    private void randomError(Sweep sweep) {
        double tau = 0.2;
        for (int d : new int[] {1, 2, 5}) {
            double a = sweep.uniform(1.5, 2.5);
            double delta = sweep.uniform(0.5, 1);
            sweep.in("IPLA with a random error on a Gaussian, d = " + d + ", delta = " + delta);
            double[] precisions = Plain.vector(d, i -> a);
            double[] start = sweep.uniform(d, -2, 2);
            PlainGaussian noise = PlainGaussian.point(precisions, new double[d]).plus(new double[d], 2 * tau);
            // A uniform direction's cosine with another has mean square 1/d.
            double[] error = Plain.vector(3, n -> Math.pow(delta, 2 * n + 2));
            double[] kick = PlainGaussian.ofSum(noise.moments(), error, 1.0 / d);

            double[] moments = PlainGaussian.point(precisions, start).moments();
            for (int k = 0; k < 2; k++) {
                double[] before = moments;
                double[] drifted = Plain.vector(3, n -> before[n] / Math.pow(1 + tau * a, 2 * n + 2));
                moments = PlainGaussian.ofSum(drifted, kick, 1.0 / d);
            }
            ExactLaw law = ExactLaw.ofIpla(Gaussian.diagonal(precisions, new double[d]), tau)
                    .withError(ProxError.RANDOM, delta)
                    .from(start);
            moments(sweep, altered.apply(law).after(2), moments);
        }
    }

    static void moments(Sweep sweep, ExactLaw.Figures found, double[] expected) {
        for (int n = 0; n < 3; n++) {
            figure(sweep, "E|X|^" + (2 * n + 2), found.moment(2 * n + 2), expected[n], ROUNDING);
        }
    }

    /** {@code share} is the relative error of the expected value. */
    static void figure(Sweep sweep, String what, ExactLaw.Value found, double expected, double share) {
        sweep.close(what, found.value(), expected, found.error() + share * expected);
        sweep.atMost("the stated error of " + what, found.error(), MAX_STATED_ERROR * expected);
    }
}
