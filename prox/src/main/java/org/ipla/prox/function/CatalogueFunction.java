package org.ipla.prox.function;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;

/**
 * A function that is given by three formulas. They get a finite point of the right length and a valid step, since the
 * arguments are checked here.
 */
class CatalogueFunction implements ConvexFunction, BoundBasis.Source {
    // A step at which a prox is the projection onto the domain, and which a rule can still scale without underflow.
    private static final double VANISHING_STEP = 1e-150;

    private final int dimension;
    private final Traits traits;
    private final Value value;
    private final Subgradient subgradient;
    private final Solver solver;
    private final BoundBasis basis;

    interface Value {
        double at(double[] x);
    }

    interface Subgradient {
        void at(double[] x, double[] out);
    }

    interface Solver {
        /** As {@link ConvexFunction#prox}; {@code norm} is |x|, within {@link Vectors#normError}. */
        double solve(double[] x, double norm, double tau, double delta, double[] out);
    }

    /** A rule names the functions or the solver that it is made of, since its bound rests on theirs. */
    CatalogueFunction(
            int dimension, Traits traits, Value value, Subgradient subgradient, Solver solver, Object... parts) {
        this.dimension = Require.dimension(dimension);
        this.traits = traits;
        this.value = value;
        this.subgradient = subgradient;
        this.solver = solver;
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

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public Traits traits() {
        return traits;
    }

    @Override
    public BoundBasis basis() {
        return basis;
    }

    /** A point that is not finite gives NaN, as it does in a potential, so that a diverging chain is reported as one. */
    @Override
    public double value(double[] x) {
        return Vectors.firstNonFinite(Require.length("the point", dimension, x)) < 0 ? value.at(x) : Double.NaN;
    }

    @Override
    public void subgradient(double[] x, double[] out) {
        Require.length("the output", dimension, out);
        if (Vectors.firstNonFinite(Require.length("the point", dimension, x)) < 0) {
            subgradient.at(x, out);
        } else {
            Arrays.fill(out, Double.NaN);
        }
    }

    @Override
    public double prox(double[] x, double tau, double delta, double[] out) {
        Require.length("the output", dimension, out);
        Require.positive("tau", tau);
        double norm = Vectors.norm(Require.length("the point", dimension, x));
        if (!Double.isFinite(norm)) {
            throw new NumericalException("there is no prox at " + Vectors.show(x) + ", which is NaN or overflows");
        }
        double bound = solver.solve(x, norm, tau, delta, out);
        if (!Double.isFinite(bound)) {
            throw new NumericalException("the prox overflows at tau = " + Numbers.exact(tau) + " and a point of norm "
                    + Numbers.rounded(norm, 4));
        }
        // The last term covers underflow.
        return bound + Double.MIN_NORMAL;
    }
}
