package org.ipla.checks.internal.audit;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.ipla.prox.HasProx;
import org.ipla.prox.Minimiser;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;

/**
 * Where a potential lives. It is found before anything is known to be right, so it never fails: the checks that follow
 * are the ones to say what is wrong.
 *
 * @param centre the minimiser, or, if there is a {@code failure}, the origin or a low point of the domain
 * @param suspect the first point at which the search met a NaN or an exception, or else the centre
 */
record Location(double[] centre, double[] widths, Optional<String> failure, double[] suspect) {
    private static final int LARGEST_EXPONENT = 200;
    private static final int POLISHED_ULPS = 256;
    private static final int MAX_POLISHED = 100;

    static Location of(Potential potential, boolean mayHaveWall) {
        Shielded shielded = new Shielded(potential);
        // A prox of the user's own is yet to be checked, so it finds the minimiser only where no gradient can.
        boolean smooth = potential.constants().isDifferentiable();
        Attempt found = Attempt.on(smooth ? shielded : potential);
        if (mayHaveWall && smooth && !found.isInDomain(shielded) && potential instanceof HasProx) {
            found = Attempt.on(potential);
        }
        boolean declared = potential.constants().minimiser().isPresent();
        if (mayHaveWall && !declared && !found.isInDomain(shielded)) {
            String failure = found.failure().orElse("the search for one ended where V is not finite");
            found = new Attempt(LowPoint.of(shielded), Optional.of(failure));
        }
        double[] centre = found.point();
        if (found.failure().isEmpty() && !declared) {
            double[] polished = centre.clone();
            polish(shielded, polished);
            centre = mayHaveWall && !(smooth && Double.isFinite(shielded.value(polished))) ? centre : polished;
        }
        double[] widths = new double[centre.length];
        for (int axis = 0; axis < widths.length; axis++) {
            // In many dimensions the neighbouring axis is the first guess, which is usually right.
            widths[axis] = width(new Axis(shielded, centre, axis, mayHaveWall), axis == 0 ? 1 : widths[axis - 1]);
        }
        return new Location(
                centre,
                widths,
                found.failure(),
                shielded.firstThrow().or(shielded::firstNan).orElse(centre));
    }

    private record Attempt(double[] point, Optional<String> failure) {
        static Attempt on(Potential potential) {
            try {
                return new Attempt(Minimiser.of(potential), Optional.empty());
            } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError cause) {
                // A shielded potential throws nothing, so any other failure is ipla's own and no verdict on V.
                if (cause instanceof CancellationException
                        || (potential instanceof Shielded && !(cause instanceof NumericalException))) {
                    throw cause;
                }
                return new Attempt(new double[potential.dimension()], Optional.of(String.valueOf(cause.getMessage())));
            }
        }

        boolean isInDomain(Shielded potential) {
            return failure.isEmpty() && Double.isFinite(potential.value(point));
        }
    }

    /** Bisects each coordinate down to its last bit, since a 0/0 at the minimiser shows at that very point alone. */
    private static void polish(Shielded potential, double[] x) {
        double[] gradient = new double[x.length];
        for (int axis = 0; axis < Math.min(x.length, MAX_POLISHED); axis++) {
            for (double step = POLISHED_ULPS * Math.ulp(x[axis]); step >= Math.ulp(x[axis]) / 2; step /= 2) {
                potential.gradient(x, gradient);
                if (!(Math.abs(gradient[axis]) > 0) || x[axis] == 0) {
                    break;
                }
                x[axis] -= Math.copySign(step, gradient[axis]);
            }
        }
    }

    /** Returns the power of two t at which the slope has risen by about 1/t on both sides: a Gaussian's deviation. */
    private static double width(Axis axis, double guess) {
        boolean tooWide = axis.rise(guess) >= 2;
        for (double t = guess; Math.abs(Math.getExponent(t)) < LARGEST_EXPONENT; t *= tooWide ? 0.5 : 2) {
            if (tooWide ? axis.rise(t / 2) < 2 : axis.rise(t) >= 2) {
                return t;
            }
        }
        return 1;
    }

    private record Axis(Shielded potential, double[] centre, int index, boolean mayHaveWall) {
        double rise(double t) {
            double ahead = slope(t);
            double behind = slope(-t);
            // With a wall on one side, the other side sets the width.
            double rise = mayHaveWall && Double.isNaN(ahead) != Double.isNaN(behind)
                    ? 2 * t * Math.abs(Double.isNaN(ahead) ? behind : ahead)
                    : t * (ahead - behind);
            return Double.isNaN(rise) ? Double.POSITIVE_INFINITY : rise;
        }

        private double slope(double t) {
            double[] x = centre.clone();
            x[index] += t;
            return mayHaveWall && !Double.isFinite(potential.value(x))
                    ? Double.NaN
                    : potential.gradient(x)[index];
        }
    }
}
