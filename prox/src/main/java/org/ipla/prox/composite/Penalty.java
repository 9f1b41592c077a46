package org.ipla.prox.composite;

import org.ipla.prox.function.ConvexFunction;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Require;

/** A convex term g(Kx) that {@link Composite} adds to a smooth potential. Immutable. */
public abstract sealed class Penalty permits CoordinatePenalty, TotalVariation {
    Penalty() {}

    /** Returns weight · Σ|x_i|. */
    public static Penalty l1(double weight) {
        return new CoordinatePenalty.L1(Require.atLeast("the weight", 0, weight));
    }

    /** Returns weight · Σ h(x_i), where h(x) = x²/2 up to |x| = t, and t(|x| − t/2) beyond. */
    public static Penalty huber(double weight, double t) {
        return new CoordinatePenalty.Huber(Require.atLeast("the weight", 0, weight), Require.positive("t", t));
    }

    /**
     * Returns 0 where every coordinate lies between the limits, and +∞ elsewhere; a limit may be infinite. IPLA adds its
     * noise after the prox, so its draws stray outside by about √(2τ).
     */
    public static Penalty box(double low, double high) {
        if (!(low < high)) {
            throw new IllegalArgumentException(
                    "a box needs low < high, not " + Numbers.exact(low) + " and " + Numbers.exact(high));
        }
        return new CoordinatePenalty.Box(low, high);
    }

    /**
     * Returns weight · Σ|∇x|, the isotropic total variation of a picture that is stored row by row. The differences are
     * forward ones, and none is taken across the border.
     */
    public static Penalty totalVariation(double weight, int rows, int columns) {
        return new TotalVariation(weight, rows, columns);
    }

    /** Returns the same term as a new function of this dimension. */
    abstract ConvexFunction asFunction(int dimension);

    abstract double value(double[] x);

    /** Adds a subgradient at x to {@code sum}. */
    abstract void addSubgradient(double[] x, double[] sum);

    abstract boolean isDifferentiable();

    /** Returns the length of Kx, or refuses the dimension. */
    abstract int dualLength(int dimension);

    /** Returns a bound on ‖K‖². */
    abstract double squaredNorm();

    /** Sets {@code out} to Kᵀp. */
    abstract void adjoint(double[] p, double[] out);

    /** Returns the dual step for one solver. */
    abstract DualStep dualStep();
}
