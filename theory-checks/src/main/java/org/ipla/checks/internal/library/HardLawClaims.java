package org.ipla.checks.internal.library;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.internal.engine.Claim;
import org.ipla.checks.internal.engine.Family;
import org.ipla.prox.Potentials;

/**
 * The exact laws on targets that a quadrature finds hard, where a stated error is more than rounding and must be honest.
 * X_1 is normal, so its KL and the moments of X_2 are single integrals.
 */
public final class HardLawClaims {
    private static final double TAU = 0.02;
    // At a kink the midpoint rule errs by the square of its spacing, here under 1e-8 of the integral.
    private static final int NODES = 200_000;
    private static final double RULE_ERROR = 1e-7;

    /** V on the line, and its prox at this τ. */
    private record Target(String formula, DoubleUnaryOperator value, DoubleUnaryOperator prox, double start) {}

    private static final List<Target> TARGETS = List.of(
            new Target(
                    "x^2/2+abs(x-1)/2",
                    x -> x * x / 2 + Math.abs(x - 1) / 2,
                    x -> Math.max((x - TAU / 2) / (1 + TAU), Math.min(1, (x + TAU / 2) / (1 + TAU))),
                    0.9));

    private HardLawClaims() {}

    public static Claim laws(UnaryOperator<ExactLaw> altered) {
        return Sweep.claim(Family.SAMPLER, QuadraticLawClaims.NAME, "hard-targets", QuadraticLawClaims.STATEMENT, sweep -> TARGETS.forEach(target -> compare(sweep, altered, target)));
    }

    private static void compare(Sweep sweep, UnaryOperator<ExactLaw> altered, Target target) {
        double mean = target.prox().applyAsDouble(target.start());
        double noise = Math.sqrt(2 * TAU);
        DoubleUnaryOperator normal = z -> Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
        // With x = sinh u, one rule reaches from the bulk to the far tails.
        double normaliser = integral(u -> Math.cosh(u) * Math.exp(-target.value().applyAsDouble(Math.sinh(u))));
        double energy = integral(z -> normal.applyAsDouble(z) * target.value().applyAsDouble(mean + noise * z));
        double kl = energy + Math.log(normaliser) - Math.log(2 * Math.PI * Math.E * 2 * TAU) / 2;
        double second = 2 * TAU + integral(z -> normal.applyAsDouble(z) * Math.pow(target.prox().applyAsDouble(mean + noise * z), 2));
        for (int d : new int[] {1, 3}) {
            sweep.in("IPLA on separable:" + target.formula() + ", d = " + d + ", tau = " + TAU + ", from " + target.start());
            ExactLaw law = altered.apply(ExactLaw.ofIpla(Potentials.separable(d, target.formula()), TAU).from(Plain.vector(d, i -> target.start())));
            QuadraticLawClaims.figure(sweep, "E|X|^2 at step 2", law.after(2).moment(2), d * second, RULE_ERROR);
            if (Double.isFinite(kl)) {
                QuadraticLawClaims.figure(sweep, "KL at step 1", law.after(1).kl(), d * kl, RULE_ERROR);
            }
        }
    }

    /** Integrates over [−10, 10] by the midpoint rule. */
    private static double integral(DoubleUnaryOperator integrand) {
        double spacing = 20.0 / NODES;
        return spacing * Plain.sum(NODES, i -> integrand.applyAsDouble((i + 0.5) * spacing - 10));
    }
}
