package org.ipla.checks.internal.audit;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.ipla.prox.Constants;
import org.ipla.prox.Minimiser;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Where a potential lives. It is found before anything is known to be right, so it never fails: the checks that follow
 * are the ones to say what is wrong.
 *
 * @param centre the minimiser, or the origin if there is a {@code failure}
 * @param suspect the first point at which the search met a NaN or an exception, or else the centre
 */
record Location(double[] centre, double[] widths, Optional<String> failure, double[] suspect) {
    private static final int LARGEST_EXPONENT = 200;
    private static final int POLISHED_ULPS = 256;
    private static final int MOST_POLISHED = 100;

    static Location of(Potential potential) {
        Shielded shielded = new Shielded(potential);
        double[] centre = new double[potential.dimension()];
        Optional<String> failure = Optional.empty();
        try {
            // A prox of the user's own is yet to be checked, so it finds the minimiser only where no gradient can.
            centre = Minimiser.of(potential.constants().isDifferentiable() ? shielded : potential);
        } catch (CancellationException interrupt) {
            throw interrupt;
        } catch (RuntimeException cause) {
            failure = Optional.of(String.valueOf(cause.getMessage()));
        }
        if (failure.isEmpty() && potential.constants().minimiser().isEmpty()) {
            polish(shielded, centre);
        }
        double[] widths = new double[centre.length];
        for (int axis = 0; axis < widths.length; axis++) {
            // In many dimensions the neighbouring axis is the first guess, which is usually right.
            widths[axis] = width(shielded, centre, axis, axis == 0 ? 1 : widths[axis - 1]);
        }
        return new Location(centre, widths, failure, shielded.suspect == null ? centre : shielded.suspect);
    }

    /** Bisects each coordinate down to its last bit, since a 0/0 at the minimiser shows at that very point alone. */
    private static void polish(Shielded potential, double[] x) {
        double[] gradient = new double[x.length];
        for (int axis = 0; axis < Math.min(x.length, MOST_POLISHED); axis++) {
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
    private static double width(Shielded potential, double[] centre, int axis, double guess) {
        boolean tooWide = potential.rise(centre, axis, guess) >= 2;
        for (double t = guess; Math.abs(Math.getExponent(t)) < LARGEST_EXPONENT; t *= tooWide ? 0.5 : 2) {
            if (tooWide ? potential.rise(centre, axis, t / 2) < 2 : potential.rise(centre, axis, t) >= 2) {
                return t;
            }
        }
        return 1;
    }

    /** Gives the gradient fresh arrays, so that a fault in how it treats them does not lead the search astray. */
    private static final class Shielded implements Potential {
        private final Potential inner;
        private double @Nullable [] suspect;

        Shielded(Potential inner) {
            this.inner = inner;
        }

        double rise(double[] centre, int axis, double t) {
            double[] x = centre.clone();
            double[] gradient = new double[x.length];
            x[axis] = centre[axis] + t;
            gradient(x, gradient);
            double ahead = gradient[axis];
            x[axis] = centre[axis] - t;
            gradient(x, gradient);
            double rise = t * (ahead - gradient[axis]);
            return Double.isNaN(rise) ? Double.POSITIVE_INFINITY : rise;
        }

        @Override
        public void gradient(double[] x, double[] out) {
            Arrays.fill(out, 0);
            try {
                inner.gradient(x.clone(), out);
            } catch (RuntimeException reportedLater) {
                Arrays.fill(out, Double.NaN);
            }
            if (suspect == null && Double.isNaN(Vectors.norm(out)) && Vectors.firstNonFinite(x) < 0) {
                suspect = x.clone();
            }
        }

        @Override
        public int dimension() {
            return inner.dimension();
        }

        @Override
        public double value(double[] x) {
            return inner.value(x.clone());
        }

        @Override
        public Constants constants() {
            return inner.constants();
        }
    }
}
