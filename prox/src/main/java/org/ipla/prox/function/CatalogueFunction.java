package org.ipla.prox.function;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;

/** What the catalogue's functions share: the checks of their arguments, their traits, and what their bounds rest on. */
abstract class CatalogueFunction implements ConvexFunction, BoundBasis.Source {
    // A step at which a prox is the projection onto the domain, and which a rule can still scale without underflow.
    private static final double VANISHING_STEP = 1e-150;

    private final int dimension;
    private final Traits traits;
    private final BoundBasis basis;

    /** A rule names the functions that it is made of, since its bound rests on theirs. */
    CatalogueFunction(int dimension, Traits traits, ConvexFunction... parts) {
        this.dimension = Require.dimension(dimension);
        this.traits = traits;
        basis = Arrays.stream(parts).map(BoundBasis::statedBy).reduce(BoundBasis.PROVEN, BoundBasis::and);
    }

    /** Returns g at a point that is only known to within {@code rounding}, and so may have slipped out of the domain. */
    static double valueNear(ConvexFunction g, double[] x, double rounding, double[] work) {
        double value = g.value(x);
        if (value < POSITIVE_INFINITY || g.traits().domain() == Traits.Domain.EVERYWHERE) {
            return value;
        }
        g.prox(x, VANISHING_STEP, 0, work);
        return Vectors.distance(x, work) <= rounding ? g.value(work) : value;
    }

    /** As {@link #value}, for a finite x of the right length. */
    abstract double valueAt(double[] x);

    /** As {@link #subgradient}, for a finite x of the right length. */
    abstract void subgradientAt(double[] x, double[] out);

    /** As {@link #prox}, for valid arguments; {@code norm} is |x|, within {@link Vectors#normError}. */
    abstract double solve(double[] x, double norm, double tau, double delta, double[] out);

    @Override
    public final int dimension() {
        return dimension;
    }

    @Override
    public final Traits traits() {
        return traits;
    }

    @Override
    public BoundBasis basis() {
        return basis;
    }

    /** A point that is not finite gives NaN, as it does in a potential, so that a diverging chain is reported as one. */
    @Override
    public final double value(double[] x) {
        return Vectors.firstNonFinite(Require.length("the point", dimension, x)) < 0 ? valueAt(x) : Double.NaN;
    }

    @Override
    public final void subgradient(double[] x, double[] out) {
        Require.length("the output", dimension, out);
        if (Vectors.firstNonFinite(Require.length("the point", dimension, x)) < 0) {
            subgradientAt(x, out);
        } else {
            Arrays.fill(out, Double.NaN);
        }
    }

    @Override
    public final double prox(double[] x, double tau, double delta, double[] out) {
        Require.length("the output", dimension, out);
        Require.positive("tau", tau);
        double norm = Vectors.norm(Require.length("the point", dimension, x));
        if (!Double.isFinite(norm)) {
            throw new NumericalException("there is no prox at " + Vectors.show(x) + ", which is NaN or overflows");
        }
        double bound = solve(x, norm, tau, delta, out);
        if (!Double.isFinite(bound)) {
            throw new NumericalException("the prox overflows at tau = " + Numbers.exact(tau) + " and a point of norm "
                    + Numbers.rounded(norm, 4));
        }
        // The last term covers underflow.
        return bound + Double.MIN_NORMAL;
    }
}
