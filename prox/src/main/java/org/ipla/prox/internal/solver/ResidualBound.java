package org.ipla.prox.internal.solver;

import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.Numbers;

/**
 * The inequality behind the smooth solvers: if V − c|x|²/2 is convex and 1 + τc &gt; 0, then for every y
 *
 * <pre>|y − prox(x)| ≤ |y − x + τ∇V(y)| / (1 + τc).</pre>
 */
public final class ResidualBound {
    private ResidualBound() {}

    /** Returns 1 + τc, rounded down: the modulus of convexity of τV(y) + |y − x|²/2. */
    public static double modulus(double tau, double curvature) {
        double modulus = Math.nextDown(1 + Math.nextDown(tau * curvature));
        if (!(modulus > 0)) {
            throw new NumericalException("no delta can be certified at tau = " + Numbers.exact(tau)
                    + ": V is not convex (curvature " + Numbers.rounded(curvature, 4)
                    + "), so its prox is unique only for tau < " + Numbers.rounded(-1 / curvature, 4));
        }
        return modulus;
    }
}
