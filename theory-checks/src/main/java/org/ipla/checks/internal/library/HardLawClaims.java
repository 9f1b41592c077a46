package org.ipla.checks.internal.library;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.family.Families;
import org.ipla.prox.Potentials;

/**
 * The exact laws on targets that a quadrature finds hard, where a stated error is more than rounding and must be honest.
 * X_1 is normal, so its KL and the moments of X_2 are single integrals.
 */
public final class HardLawClaims {
    private static final int DIMENSION = 3;
    private static final double TAU = 0.005;
    // At a kink the midpoint rule errs by the square of its spacing, here under 1e-7 of the integral.
    private static final int NODES = 100_000;
    private static final double RULE_ERROR = 1e-7;

    /** V on the line, and its prox at this τ. */
    private record Target(String formula, DoubleUnaryOperator value, DoubleUnaryOperator prox, double start) {}

    // A kink, a far well, long tails and a wall.
    private static final List<Target> TARGETS = List.of(
            new Target(
                    "x^2/2+abs(x-1)/2",
                    x -> x * x / 2 + Math.abs(x - 1) / 2,
                    x -> Math.max((x - TAU / 2) / (1 + TAU), Math.min(1, (x + TAU / 2) / (1 + TAU))),
                    0.9),
            smooth("x^4/4-12*x^2+0.1*x", x -> x * x * (x * x / 4 - 12) + 0.1 * x, x -> x * (x * x - 24) + 0.1, -4.9),
            smooth("2*log(1+x^2/3)", x -> 2 * Math.log1p(x * x / 3), x -> 4 * x / (3 + x * x), 0.5),
            new Target(
                    "x-2*log(x)",
                    x -> x > 0 ? x - 2 * Math.log(x) : Double.POSITIVE_INFINITY,
                    x -> (x - TAU + Math.sqrt((x - TAU) * (x - TAU) + 8 * TAU)) / 2,
                    0.2));

    private HardLawClaims() {}

    /** Where X_1 has mass, τ|V″| is below 1/2, so the iteration for the prox gains a bit or more each round. */
    private static Target smooth(String formula, DoubleUnaryOperator value, DoubleUnaryOperator slope, double start) {
        return new Target(
                formula,
                value,
                x -> {
                    double y = x;
                    for (int round = 0; round < 40; round++) {
                        y = x - TAU * slope.applyAsDouble(y);
                    }
                    return y;
                },
                start);
    }

    public static SearchCheck laws(UnaryOperator<ExactLaw> altered) {
        return Sweep.claim(
                Families.SAMPLER,
                QuadraticLawClaims.NAME,
                "hard-targets",
                QuadraticLawClaims.STATEMENT,
                sweep -> TARGETS.forEach(target -> compare(sweep, altered, target)));
    }

    private static void compare(Sweep sweep, UnaryOperator<ExactLaw> altered, Target target) {
        double mean = target.prox().applyAsDouble(target.start());
        double noise = Math.sqrt(2 * TAU);
        DoubleUnaryOperator normal = z -> Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
        // With x = sinh u, one rule reaches from the bulk to the far tails.
        double normaliser =
                integral(u -> Math.cosh(u) * Math.exp(-target.value().applyAsDouble(Math.sinh(u))));
        double energy = integral(z -> normal.applyAsDouble(z) * target.value().applyAsDouble(mean + noise * z));
        double kl = energy + Math.log(normaliser) - Math.log(2 * Math.PI * Math.E * 2 * TAU) / 2;
        double second = 2 * TAU
                + integral(z -> normal.applyAsDouble(z) * Math.pow(target.prox().applyAsDouble(mean + noise * z), 2));
        sweep.in("IPLA on separable:" + target.formula() + ", d = " + DIMENSION + ", tau = " + TAU + ", from "
                + target.start());
        ExactLaw law = altered.apply(ExactLaw.ofIpla(Potentials.separable(DIMENSION, target.formula()), TAU)
                .from(Plain.vector(DIMENSION, i -> target.start())));
        QuadraticLawClaims.figure(sweep, "E|X|^2 at step 2", law.after(2).moment(2), DIMENSION * second, RULE_ERROR);
        if (Double.isFinite(kl)) {
            QuadraticLawClaims.figure(sweep, "KL at step 1", law.after(1).kl(), DIMENSION * kl, RULE_ERROR);
        }
    }

    /** Integrates over [−10, 10] by the midpoint rule. */
    private static double integral(DoubleUnaryOperator integrand) {
        double spacing = 20.0 / NODES;
        return spacing * Plain.sum(NODES, i -> integrand.applyAsDouble((i + 0.5) * spacing - 10));
    }
}
