package org.ipla.checks.internal.paper;

import static java.lang.Math.pow;
import static org.ipla.checks.Inequality.atMost;
import static org.ipla.checks.internal.family.Families.MOMENTS;

import java.util.function.DoubleUnaryOperator;
import org.ipla.checks.Case;
import org.ipla.checks.Inequality;
import org.ipla.prox.internal.Vectors;

/**
 * A Taylor bound on the moments of a sum. Both sides are linear in the law of X and of Θ, and every centred law is a
 * mixture of centred laws on two points when it lies on a line. So X and Θ are points, and Z takes two values.
 */
final class LemmaA3 extends Statement {
    private final DoubleUnaryOperator constant;

    LemmaA3(DoubleUnaryOperator constant) {
        super(
                MOMENTS,
                "lemma-a.3/any",
                1500,
                "Lemma A.3",
                "E|X + Θ + Z|^m − E|X|^m ≤ c(E|X|^(m−1) E|Θ| + E|X|^(m−2)|Z + Θ|² + E|Z + Θ|^m), for m ≥ 2,"
                        + " independent variables and E Z = 0");
        this.constant = constant;
    }

    @Override
    public Inequality evaluate(Case c) {
        int d = c.count("d", 3);
        double m = c.uniform("m", 2, MomentOrder.HIGHEST);
        double[] x = c.direction("X", d);
        double[] theta = Vectors.times(c.logUniform("|Theta|", 1e-6, 1e3), c.direction("Theta.direction", d));
        double[] jump = Vectors.times(c.logUniform("Z.span", 1e-4, 1e3), c.direction("Z.direction", d));
        double chance = c.logUniform("Z.chance", 1e-4, 0.5);
        double left = -1;
        double right = Vectors.norm(theta);
        for (double share : new double[] {1 - chance, -chance}) {
            double weight = 1 - Math.abs(share);
            double[] move = Vectors.along(theta, share, jump);
            left += weight * pow(Vectors.norm(Vectors.along(x, 1, move)), m);
            right += weight * (Vectors.dot(move, move) + pow(Vectors.norm(move), m));
        }
        return atMost(left, constant.applyAsDouble(m) * right)
                .withRounding(8 * m * Vectors.EPSILON * (2 + left))
                .carrying(0);
    }
}
