package org.ipla.prox;

import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Premise;

/**
 * The inequality behind the smooth solvers: if V − c|x|²/2 is convex and 1 + τc &gt; 0, then for every y
 *
 * <pre>|y − prox(x)| ≤ |y − x + τ∇V(y)| / (1 + τc).</pre>
 */
final class Certificate {
    private Certificate() {}

    /** Returns 1 + τc, rounded down: the modulus of convexity of τV(y) + |y − x|²/2. */
    static double modulus(double tau, double curvature) {
        double modulus = Math.nextDown(1 + Math.nextDown(tau * curvature));
        if (!(modulus > 0)) {
            throw new NumericalException("no delta can be certified at tau = " + Numbers.exact(tau)
                    + ": V is not convex (curvature " + Numbers.rounded(curvature, 4)
                    + "), so its prox is unique only for tau < " + Numbers.rounded(-1 / curvature, 4));
        }
        return modulus;
    }

    /** Returns what the inequality rests on when a caller supplies the profile and its constants. */
    static BoundBasis declaredBasis(Profile profile, Constants constants) {
        BoundBasis basis = constants.curvatureBasis();
        return profile instanceof PowerProfile || profile instanceof Formula
                ? basis
                : basis.and(Premise.DECLARED_ROUNDING);
    }

    /** Returns what it rests on when the rounding of the gradient is measured. Only our own curvatures are known. */
    static BoundBasis measuredBasis(Potential potential) {
        double curvature = potential.constants().curvature();
        BoundBasis known = potential.constants().curvatureBasis();
        if (potential instanceof Radial radial) {
            known = radial.basis();
        } else if (potential instanceof Separable separable) {
            known = separable.basis();
        } else if (potential instanceof Gaussian || potential instanceof GinzburgLandau) {
            known = BoundBasis.PROVEN;
        }
        return known.withMeasuredRounding(curvature);
    }
}
