package org.ipla.prox;

import org.ipla.prox.internal.Require;

/**
 * A solver for prox(x) = argmin V(y) + |y − x|²/(2τ) that bounds its own error, rounding included.
 *
 * <p>The bound is proven for a {@link Gaussian}, and for the quartic and the powers of {@link Potentials}, each with its own
 * solver. Any other rests on V − c|x|²/2 being convex, where the {@link Constants#curvature curvature} c is declared,
 * assumed to be 0, or scanned from a formula. {@link #newtonCg} and {@link #gradientOnly} also rest on a measurement of the
 * gradient's rounding. A solver keeps scratch arrays, so it serves one thread.
 */
@FunctionalInterface
public interface Prox {
    /**
     * Writes a point near prox(x) to {@code out}, which may be {@code x} itself, and returns a bound on its distance
     * from prox(x). The bound exceeds δ only if δ is out of reach, and δ = 0 asks for the solver's best point. On a stiff
     * problem a small positive δ can get a smaller bound for that point, at more cost.
     *
     * <p>This is the method to implement. Callers who need the bound to be at most δ use {@link #solve}.
     */
    double approximate(double[] x, double tau, double delta, double[] out);

    /**
     * As {@link #approximate}, but checks the arguments, and the bound that it returns is at most δ.
     *
     * @throws UncertifiableDeltaException if δ is out of reach
     */
    default double solve(double[] x, double tau, double delta, double[] out) {
        Require.positive("tau", tau);
        Require.positive("delta", delta);
        Require.length("the output", x.length, out);
        double bound = approximate(Require.finite("the point", x), tau, delta, out);
        if (!(bound <= delta)) {
            throw new UncertifiableDeltaException(delta, bound);
        }
        return bound;
    }

    /** Returns the iterations of the latest solve: 0 for a closed form. */
    default int iterations() {
        return 0;
    }

    /** Returns the best solver that the potential allows: its own, else Newton–CG, else the gradient-only one. */
    static Prox of(Potential potential) {
        if (potential instanceof HasProx own) {
            return own.prox();
        }
        return potential instanceof HasHessian smooth ? newtonCg(smooth) : gradientOnly(potential);
    }

    /** Returns the paper's solver: Newton's method, with conjugate gradients for each step. */
    static Prox newtonCg(HasHessian potential) {
        return Solvers.descent(potential, potential);
    }

    /** Returns a solver whose first step is the paper's gradient step, and whose later ones are L-BFGS. */
    static Prox gradientOnly(Potential potential) {
        return Solvers.descent(potential, null);
    }
}
