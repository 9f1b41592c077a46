package org.ipla.checks.internal.audit;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.ipla.prox.HasProx;
import org.ipla.prox.Minimiser;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.probe.Descent.Point;
import org.ipla.prox.internal.probe.Location;
import org.ipla.prox.internal.probe.Probe;
import org.ipla.prox.internal.probe.Ray;
import org.ipla.prox.internal.probe.Ray.Slice;

/**
 * Where a potential lives. It is found before anything is known to be right, so it never fails: the checks that follow
 * are the ones to say what is wrong.
 *
 * @param centre the minimiser, or, if there is a {@code failure}, the origin or a low point of the domain
 * @param suspect the first point at which the search met a NaN or an exception, or else the centre
 */
record Centre(double[] centre, double[] widths, Optional<String> failure, double[] suspect) {
    private static final int LARGEST_EXPONENT = 200;
    private static final int POLISHED_BITS = 8;
    private static final int MAX_POLISHED = 100;

    static Centre of(Potential potential, boolean mayHaveWall) {
        Probe probe = new Probe(potential);
        // A prox of the user's own is yet to be checked, so it finds the minimiser only where no gradient can.
        boolean smooth = potential.constants().isDifferentiable();
        Attempt found = Attempt.on(smooth ? probe : potential);
        if (mayHaveWall && smooth && !found.isInDomain(probe) && potential instanceof HasProx) {
            found = Attempt.on(potential);
        }
        boolean declared = potential.constants().minimiser().isPresent();
        if (mayHaveWall && !declared && !found.isInDomain(probe)) {
            String failure = found.failure().orElse("the search for one ended where V is not finite");
            found = new Attempt(
                    Location.search(potential, null).preconditioner().centre(), Optional.of(failure));
        }
        double[] centre = found.point();
        if (found.failure().isEmpty() && !declared) {
            double[] polished = centre.clone();
            polish(probe, polished);
            centre = mayHaveWall && !(smooth && Double.isFinite(probe.value(polished))) ? centre : polished;
        }
        double[] suspect = probe.firstThrow().or(probe::firstNan).orElse(centre);
        double value = probe.value(centre);
        double[] widths = new double[centre.length];
        for (int axis = 0; axis < widths.length; axis++) {
            // In many dimensions the neighbouring axis is the first guess, which is usually right.
            widths[axis] = width(probe, new Point(centre, value), axis, axis == 0 ? 1 : widths[axis - 1]);
        }
        return new Centre(centre, widths, found.failure(), suspect);
    }

    private record Attempt(double[] point, Optional<String> failure) {
        static Attempt on(Potential potential) {
            try {
                return new Attempt(Minimiser.of(potential), Optional.empty());
            } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError cause) {
                // A probe throws nothing, so any other failure is ipla's own and no verdict on V.
                if (cause instanceof CancellationException
                        || (potential instanceof Probe && !(cause instanceof NumericalException))) {
                    throw cause;
                }
                return new Attempt(new double[potential.dimension()], Optional.of(String.valueOf(cause.getMessage())));
            }
        }

        boolean isInDomain(Probe potential) {
            return failure.isEmpty() && Double.isFinite(potential.value(point));
        }
    }

    /** Bisects each coordinate down to its last bit, since a 0/0 at the minimiser shows at that very point alone. */
    private static void polish(Probe potential, double[] x) {
        double[] gradient = new double[x.length];
        for (int axis = 0; axis < Math.min(x.length, MAX_POLISHED); axis++) {
            double ulp = Math.ulp(x[axis]);
            for (int bit = POLISHED_BITS; bit >= -1; bit--) {
                potential.gradient(x, gradient);
                if (!(Math.abs(gradient[axis]) > 0) || x[axis] == 0) {
                    break;
                }
                x[axis] -= Math.copySign(Math.scalb(ulp, bit), gradient[axis]);
            }
        }
    }

    /** Returns a Gaussian's deviation along an axis. With a wall on one side, the other side sets it. */
    private static double width(Probe potential, Point centre, int axis, double guess) {
        double[] direction = new double[centre.x().length];
        direction[axis] = guess;
        Ray ray = new Ray(potential, centre.x(), centre.value(), direction);
        Slice slice = ray.slice();
        double shorter = Math.min(slice.behind(), slice.ahead());
        boolean isWalled = !Double.isFinite(ray.rise(slice.behind() < slice.ahead() ? -2 * shorter : 2 * shorter));
        double width = guess * (isWalled ? Math.max(slice.behind(), slice.ahead()) : slice.width());
        return Math.abs(Math.getExponent(width)) < LARGEST_EXPONENT ? width : 1;
    }
}
