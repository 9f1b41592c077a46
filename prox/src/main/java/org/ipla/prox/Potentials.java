package org.ipla.prox;

import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Require;

/** The catalogue of potentials, with their constants declared, and formulas. {@link Gaussian} has factories of its own. */
public final class Potentials {
    private Potentials() {}

    /** Returns |x|⁴/4, the paper's first example. It has λ = R² for any R &gt; 0, and declares R = 1. */
    public static Radial quartic(int dimension) {
        return quartic(dimension, 0);
    }

    /** Returns |x|⁴/4 + a|x|²/2, for a ≥ 0. */
    public static Radial quartic(int dimension, double a) {
        Constants constants = centred(dimension)
                .withCurvature(Require.atLeast("the quartic's a", 0, a))
                .withGrowth(3, Math.max(1, a / 2), Math.max(1.5, a));
        return new Radial(
                dimension, new PowerProfile(4, a), a > 0 ? constants.withTails(a, 0) : constants.withTails(1, 1));
    }

    /** Returns |x|^p/p, for p &gt; 1. Above p = 2 it has λ = R^(p−2) for any R &gt; 0, and declares R = 1. */
    public static Radial power(int dimension, double p) {
        if (!(Require.finite("the power p", p) > 1)) {
            throw new IllegalArgumentException("the power p must be above 1, not " + Numbers.exact(p));
        }
        // The Hessian at x lies between |x|^(p−2) and (p − 1)|x|^(p−2).
        Constants constants = p < 2
                ? centred(dimension).outsideV("below p = 2 the curvature of |x|^p/p fades in the tails")
                : centred(dimension)
                        .withCurvature(p == 2 ? 1 : 0)
                        .withTails(1, p == 2 ? 0 : 1)
                        .withGrowth(p - 1, (p - 1) / 2, p - 1);
        return new Radial(dimension, new PowerProfile(p, 0), constants);
    }

    /**
     * Returns the paper's second example, on a periodic lattice of d = side³ sites with forward differences ∇:
     *
     * <pre>V(x) = Σ (1 − υ) x_ijk²/2 + υϰ |∇x_ijk|²/2 + υς x_ijk⁴/4.</pre>
     *
     * <p>The paper has side 5, υ = 2, ϰ = 0.1 and ς = 0.5. The curvature is 1 − υ, so above υ = 1 it is outside (V), and
     * its prox needs τ &lt; 1/(υ − 1). It then has two minimisers, and declares the positive one.
     */
    public static HasHessian ginzburgLandau(int side, double upsilon, double varkappa, double varsigma) {
        return new GinzburgLandau(side, upsilon, varkappa, varsigma);
    }

    /**
     * Returns f(|x|) for a formula in {@code r}, such as {@code r^4/4 + r^2/2}. It is parsed, never run as code.
     * V is +∞ where the formula is undefined. Its curvature, on which the prox's bound rests, is proved where
     * interval arithmetic can do so, and otherwise scanned.
     *
     * @throws IllegalArgumentException with the column of a syntax error
     */
    public static Radial radial(int dimension, String formula) {
        return (Radial) FormulaPotentials.of(dimension, formula, true);
    }

    /**
     * Returns Σ f(x_i) for a formula in {@code x}, such as {@code x^4/4 + x^2/2}. It is parsed, never run as code.
     * V is +∞ where the formula is undefined. Its curvature, on which the prox's bound rests, is proved where
     * interval arithmetic can do so, and otherwise scanned.
     *
     * @throws IllegalArgumentException with the column of a syntax error
     */
    public static Separable separable(int dimension, String formula) {
        return (Separable) FormulaPotentials.of(dimension, formula, false);
    }

    private static Constants centred(int dimension) {
        return Constants.none().withMinimiser(new double[Require.dimension(dimension)]);
    }
}
