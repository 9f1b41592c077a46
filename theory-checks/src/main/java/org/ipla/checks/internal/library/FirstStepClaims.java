package org.ipla.checks.internal.library;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.family.Families;
import org.ipla.checks.internal.statistics.PValues;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;

/**
 * The exact laws where they are not Gaussian: a steep and lopsided potential, taming, and an outward error. X_1 is still
 * normal, so its distances and the moments of X_2 are single integrals.
 */
public final class FirstStepClaims {
    private static final double TAU = 0.02;
    private static final double DELTA = 0.05;
    // With this spacing the midpoint rule errs by under 1e-6, even with a kink or a jump at a cell's edge.
    private static final double SPACING = 5e-4;
    private static final double RULE_ERROR = 1e-5;
    private static final int NODES = 16_000;

    private FirstStepClaims() {}

    public static SearchCheck laws(UnaryOperator<ExactLaw> altered) {
        return Sweep.claim(
                Families.SAMPLER, QuadraticLawClaims.NAME, "quartic", QuadraticLawClaims.STATEMENT, sweep -> {
                    for (Scheme scheme : List.of(Scheme.IPLA, Scheme.ULA, Scheme.TULA)) {
                        onTheLine(sweep, altered, scheme);
                        double[] start = sweep.uniform(4, 0.5, 1);
                        sweep.in(scheme + " with an outward error on the quartic, d = 4, at step 1");
                        double radius = Plain.norm(start);
                        double[] landing = {drift(scheme, r -> r * r * r, radius) + DELTA, 0, 0, 0};
                        ExactLaw law = lawOf(scheme, Potentials.quartic(4))
                                .withError(ProxError.OUTWARD, DELTA)
                                .from(start);
                        QuadraticLawClaims.moments(
                                sweep,
                                altered.apply(law).after(1),
                                noisy(landing).moments());
                    }
                });
    }

    private static void onTheLine(Sweep sweep, UnaryOperator<ExactLaw> altered, Scheme scheme) {
        String formula = "x^4/4+x^3/3+x^2/2";
        DoubleUnaryOperator slope = x -> x * (1 + x * (1 + x));
        DoubleUnaryOperator move = x -> drift(scheme, slope, x) + Math.signum(x) * DELTA;
        double start = sweep.uniform(-0.5, -0.2);
        ExactLaw law = altered.apply(lawOf(scheme, Potentials.separable(1, formula))
                .withError(ProxError.OUTWARD, DELTA)
                .from(start));

        double[] nodes = Plain.vector(NODES, i -> (i + 0.5 - NODES / 2.0) * SPACING);
        double mean = move.applyAsDouble(start);
        double sd = Math.sqrt(2 * TAU);
        double[] logFirst = normalised(Plain.vector(NODES, i -> -Math.pow((nodes[i] - mean) / sd, 2) / 2));
        double[] logTarget = normalised(Plain.vector(
                NODES, i -> -nodes[i] * nodes[i] * (0.5 + nodes[i] * (1 / 3.0 + nodes[i] / 4))));
        double kl = 0;
        double w2Squared = 0;
        double below = 0;
        double[] moments = new double[3];
        for (int i = 0; i < NODES; i++) {
            double mass = Math.exp(logFirst[i]);
            double targetMass = Math.exp(logTarget[i]);
            kl += mass * (logFirst[i] - logTarget[i]);
            double rank = Math.max(1e-15, Math.min(1 - 1e-15, below + targetMass / 2));
            w2Squared += targetMass * Math.pow(mean - sd * PValues.normalQuantile(rank) - nodes[i], 2);
            below += targetMass;
            if (mass > 1e-20) {
                moments = Plain.along(
                        moments, mass, noisy(move.applyAsDouble(nodes[i])).moments());
            }
        }
        sweep.in(scheme + " with an outward error on " + formula + ", from " + start);
        ExactLaw.Figures first = law.after(1);
        QuadraticLawClaims.figure(sweep, "KL at step 1", first.kl(), kl, RULE_ERROR);
        QuadraticLawClaims.figure(sweep, "W2^2 at step 1", first.w2Squared(), w2Squared, RULE_ERROR);
        ExactLaw.Figures second = law.after(2);
        for (int n = 0; n < 3; n++) {
            QuadraticLawClaims.figure(sweep, "E|X_2|^" + (2 * n + 2), second.moment(2 * n + 2), moments[n], RULE_ERROR);
        }
    }

    private static double[] normalised(double[] logMasses) {
        double logTotal = Math.log(Plain.sum(NODES, i -> Math.exp(logMasses[i])));
        return Plain.vector(NODES, i -> logMasses[i] - logTotal);
    }

    private static PlainGaussian noisy(double... point) {
        return PlainGaussian.point(Plain.vector(point.length, i -> 1), point).plus(new double[point.length], 2 * TAU);
    }

    private static ExactLaw lawOf(Scheme scheme, Potential potential) {
        return ExactLaw.of(scheme, potential, TAU);
    }

    private static double drift(Scheme scheme, DoubleUnaryOperator slope, double x) {
        double pull = TAU * slope.applyAsDouble(x);
        return scheme == Scheme.IPLA
                ? prox(slope, x)
                : x - (scheme == Scheme.TULA ? pull / (1 + Math.abs(pull)) : pull);
    }

    /** Where there is mass τV″ is below 1/2, so this iteration gains a bit or more each round. */
    private static double prox(DoubleUnaryOperator slope, double x) {
        double y = x;
        for (int round = 0; round < 53; round++) {
            y = x - TAU * slope.applyAsDouble(y);
        }
        return y;
    }
}
