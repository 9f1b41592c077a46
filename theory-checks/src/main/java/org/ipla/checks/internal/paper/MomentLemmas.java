package org.ipla.checks.internal.paper;

import static java.lang.Math.pow;
import static org.ipla.checks.Inequality.atMost;
import static org.ipla.checks.internal.family.Headings.MOMENTS;

import java.util.function.DoubleUnaryOperator;
import org.ipla.checks.Case;
import org.ipla.checks.Claim;
import org.ipla.checks.Inequality;
import org.ipla.checks.internal.law.ChainLaw;
import org.ipla.checks.internal.law.Dynamics;
import org.ipla.checks.internal.law.GaussianChain;
import org.ipla.prox.internal.Vectors;

/** What each part of a step does to a moment: the lemmas behind Theorem 5.1. */
final class MomentLemmas {
    private static final int HIGHEST = 8;

    private MomentLemmas() {}

    /** Draws the m of a moment. Half are whole numbers, for which the paper has formulas of their own. */
    static double order(Case c) {
        boolean fractional = c.flag("m is any real number");
        c.hide("m is any real number");
        return fractional ? c.uniform("m", 0.1, HIGHEST) : c.integer("m", 1, HIGHEST);
    }

    /** The prox shrinks every moment. */
    static Claim lemmaA2(Scenarios chains) {
        String statement = "E|X_(k+1/3)|^m ≤ a E|X_k|^m + (1 − a)R^m, where a = (1 + τλ)^(−m/2)";
        return chains.claim(MOMENTS, "lemma-a.2", "Lemma A.2", statement, s -> {
            PaperConstants c = s.constants();
            double m = order(s.input());
            int k = s.step("k");
            double a = pow(1 + c.tau() * c.lambda(), -m / 2);
            return s.compare(law -> {
                double carried = a * law.at(k).moment(m);
                return atMost(law.afterProx(k).moment(m), carried + (1 - a) * pow(c.radius(), m))
                        .carrying(carried);
            });
        });
    }

    /**
     * A Taylor bound on the moments of a sum. Both sides are linear in the law of X and of Θ, and every centred law is a
     * mixture of centred laws on two points when it lies on a line. So X and Θ are points, and Z takes two values.
     */
    static Claim lemmaA3(DoubleUnaryOperator constant) {
        String statement = "E|X + Θ + Z|^m − E|X|^m ≤ c(E|X|^(m−1) E|Θ| + E|X|^(m−2)|Z + Θ|² + E|Z + Θ|^m), for m ≥ 2,"
                + " independent variables and E Z = 0";
        return new Statement(MOMENTS, "lemma-a.3/any", 1500, "Lemma A.3", statement, c -> {
            int d = c.count("d", 3);
            double m = c.uniform("m", 2, HIGHEST);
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
        });
    }

    /** The moments of the noise, with Remark A.5 on the case m = 2. */
    static Claim lemmaA4(DoubleUnaryOperator constant) {
        String statement = "E|Z|^m ≤ C̃_m (τd)^(m/2), with equality at m = 2";
        return new Statement(MOMENTS, "lemma-a.4/any", 300, "Lemma A.4, Remark A.5", statement, c -> {
            int d = c.count("d", 100);
            double tau = c.logUniform("tau", 1e-8, 1e4);
            double m = order(c);
            // One step from the minimiser is the noise alone.
            ChainLaw law =
                    new GaussianChain(Vectors.filled(d, 1), Dynamics.exactProx(tau), new double[d], new double[d]);
            double moment = law.at(1).moment(m);
            double bound = constant.applyAsDouble(m) * pow(tau * d, m / 2);
            Inequality upper = atMost(moment, bound).carrying(0);
            return m == 2 ? Inequality.worstOf(upper, atMost(bound, moment)) : upper;
        });
    }
}
