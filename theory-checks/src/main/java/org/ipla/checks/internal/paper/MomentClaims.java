package org.ipla.checks.internal.paper;

import static java.lang.Math.pow;
import static org.ipla.checks.internal.family.Families.MOMENTS;
import static org.ipla.checks.internal.engine.Outcome.atMost;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import org.ipla.checks.Case;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.engine.Description;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.law.Dynamics;
import org.ipla.checks.internal.law.GaussianChain;
import org.ipla.checks.internal.paper.Scenario.Terms;
import org.ipla.prox.internal.Vectors;

/** Theorem 5.1 and the lemmas of its proof. */
final class MomentClaims {
    private static final int HIGHEST_ORDER = 8;
    private static final double ROUNDING = 4096 * Vectors.EPSILON;

    private MomentClaims() {}

    static SearchCheck theorem51(Scenarios scenarios) {
        return scenarios.claim(
                MOMENTS, "theorem-5.1", "Theorem 5.1", PaperConstants.MOMENT_BOUND, MomentClaims::repaired);
    }

    static SearchCheck remark52(Scenarios shifted) {
        String statement = "Theorem 5.1 holds about a minimiser that is not 0";
        return shifted.claim(MOMENTS, "remark-5.2", "Remark 5.2", statement, MomentClaims::repaired);
    }

    static Outcome repaired(Scenario s) {
        return momentBound(s.underTheorems(), PaperConstants::momentBound);
    }

    static Outcome momentBound(Scenario s, ToDoubleBiFunction<PaperConstants, Double> bound) {
        double m = order(s.input());
        double k = s.stepOrLimit();
        return s.compare(law -> new Terms(law.at(k).moment(m), bound.applyAsDouble(s.constants(), m))
                .carrying(pow(s.constants().start(), m)));
    }

    static SearchCheck lemmaA2(Scenarios scenarios) {
        String statement = "E|X_(k+1/3)|^m ≤ a E|X_k|^m + (1 − a)R^m, where a = (1 + τλ)^(−m/2)";
        return scenarios.claim(MOMENTS, "lemma-a.2", "Lemma A.2", statement, s -> {
            PaperConstants c = s.constants();
            double m = order(s.input());
            int k = s.step("k");
            double a = pow(1 + c.tau() * c.lambda(), -m / 2);
            return s.compare(law -> {
                double carried = a * law.at(k).moment(m);
                return new Terms(law.afterProx(k).moment(m), carried + (1 - a) * pow(c.radius(), m)).carrying(carried);
            });
        });
    }

    /**
     * Both sides are linear in the law of X and of Θ, and every centred law is a mixture of centred laws on two points
     * when it lies on a line. So X and Θ are points, and Z takes two values.
     */
    static SearchCheck lemmaA3(DoubleUnaryOperator constant) {
        String statement = "E|X + Θ + Z|^m − E|X|^m ≤ c(E|X|^(m−1) E|Θ| + E|X|^(m−2)|Z + Θ|² + E|Z + Θ|^m), for m ≥ 2,"
                + " independent variables and E Z = 0";
        return new SearchCheck(new Description(MOMENTS, "lemma-a.3", "any", "Lemma A.3", statement), 1500, c -> {
            int d = c.count("d", 3);
            double m = c.uniform("m", 2, HIGHEST_ORDER);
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
            return atMost(left, constant.applyAsDouble(m) * right, 8 * m * Vectors.EPSILON * (2 + left))
                    .carrying(0);
        });
    }

    static SearchCheck lemmaA4(DoubleUnaryOperator constant) {
        String statement = "E|Z|^m ≤ C̃_m (τd)^(m/2), with equality at m = 2";
        return new SearchCheck(new Description(MOMENTS, "lemma-a.4", "any", "Lemma A.4, Remark A.5", statement), 300, c -> {
            int d = c.count("d", 100);
            double tau = c.logUniform("tau", 1e-8, 1e4);
            double m = order(c);
            // One step from the minimiser is the noise alone.
            double[] origin = new double[d];
            double moment = new GaussianChain(Vectors.filled(d, 1), Dynamics.exactProx(tau), origin, origin)
                    .at(1)
                    .moment(m);
            double bound = constant.applyAsDouble(m) * pow(tau * d, m / 2);
            Outcome.Sides upper = atMost(moment, bound, ROUNDING * bound).carrying(0);
            return m == 2 ? Outcome.worstOf(upper, atMost(bound, moment, ROUNDING * bound)) : upper;
        });
    }

    private static double order(Case c) {
        boolean fractional = c.flag("m is any real number");
        c.hide("m is any real number");
        return fractional ? c.uniform("m", 0.1, HIGHEST_ORDER) : c.integer("m", 1, HIGHEST_ORDER);
    }
}
