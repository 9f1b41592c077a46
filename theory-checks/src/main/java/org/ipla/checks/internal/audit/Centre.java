package org.ipla.checks.internal.audit;

import java.util.Optional;
import org.ipla.prox.HasProx;
import org.ipla.prox.Minimiser;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.probe.Location;
import org.ipla.prox.internal.probe.Probe;
import org.ipla.prox.internal.probe.Ray;
import org.ipla.prox.internal.probe.Ray.Slice;

/**
 * Where a potential lives. It is found before anything is known to be right, so it never fails: the checks that follow
 * are the ones to say what is wrong.
 *
 * @param point the minimiser, or, if there is a {@code failure}, the origin or a low point of the domain
 * @param suspect the first point at which the search met a NaN or an exception, or else the centre
 */
record Centre(double[] point, double[] widths, Optional<String> failure, double[] suspect) {
    private static final int LARGEST_EXPONENT = 200;
    private static final int POLISHED_BITS = 8;
    private static final int MAX_POLISHED = 100;

    static Centre of(Potential potential, boolean mayHaveWall) {
        Probe probe = new Probe(potential);
        try {
            return at(
                    probe,
                    potential.constants().minimiser().orElseGet(() -> search(probe, mayHaveWall)),
                    Optional.empty());
        } catch (NumericalException none) {
            double[] low = mayHaveWall
                    ? Location.search(potential, null).preconditioner().centre()
                    : new double[potential.dimension()];
            return at(probe, low, Optional.of(String.valueOf(none.getMessage())));
        }
    }

    private static Centre at(Probe potential, double[] x, Optional<String> failure) {
        double[] suspect = potential.firstThrow().or(potential::firstNan).orElse(x);
        double value = potential.value(x);
        double[] widths = new double[x.length];
        for (int axis = 0; axis < x.length; axis++) {
            // In many dimensions the neighbouring axis is the first guess, which is usually right.
            double guess = axis == 0 ? 1 : widths[axis - 1];
            double width = guess * deviation(new Ray(potential, x, value, Vectors.onAxis(x.length, axis, guess)));
            widths[axis] = Math.abs(Math.getExponent(width)) < LARGEST_EXPONENT ? width : 1;
        }
        return new Centre(x, widths, failure, suspect);
    }

    /** A prox of the user's own is yet to be checked, so it finds the minimiser only where no gradient can. */
    private static double[] search(Probe potential, boolean mayHaveWall) {
        if (!potential.constants().isDifferentiable()) {
            return byOwnProx(potential);
        }
        try {
            return polished(potential, Minimiser.of(potential), mayHaveWall);
        } catch (NumericalException failure) {
            if (mayHaveWall && potential.inner() instanceof HasProx) {
                return polished(potential, byOwnProx(potential), true);
            }
            throw failure;
        }
    }

    private static double[] byOwnProx(Probe potential) {
        double[] x;
        try {
            x = Minimiser.of(potential.inner());
        } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError cause) {
            Probe.passOnInterrupt(cause);
            throw new NumericalException(String.valueOf(cause.getMessage()));
        }
        if (!Double.isFinite(potential.value(x))) {
            throw new NumericalException("the search for one ended where V is not finite");
        }
        return x;
    }

    /** Bisects each coordinate down to its last bit, since a 0/0 at the minimiser shows at that very point alone. */
    private static double[] polished(Probe potential, double[] found, boolean mayHaveWall) {
        double[] x = found.clone();
        for (int axis = 0; axis < Math.min(x.length, MAX_POLISHED); axis++) {
            double ulp = Math.ulp(x[axis]);
            for (int bit = POLISHED_BITS; bit >= -1; bit--) {
                double slope = potential.gradient(x)[axis];
                if (!(Math.abs(slope) > 0) || x[axis] == 0) {
                    break;
                }
                x[axis] -= Math.copySign(Math.scalb(ulp, bit), slope);
            }
        }
        return mayHaveWall && !Double.isFinite(potential.value(x)) ? found : x;
    }

    /** Returns a Gaussian's deviation along a line. With a wall on one side, the other side sets it. */
    private static double deviation(Ray ray) {
        Slice slice = ray.slice();
        double shorter = slice.behind() < slice.ahead() ? -slice.behind() : slice.ahead();
        return Double.isFinite(ray.rise(2 * shorter)) ? slice.width() : Math.max(slice.behind(), slice.ahead());
    }
}
