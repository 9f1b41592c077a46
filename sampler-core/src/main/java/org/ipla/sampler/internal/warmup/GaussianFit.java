package org.ipla.sampler.internal.warmup;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Region;
import org.ipla.prox.internal.SymmetricEigen;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.solver.Walls;
import org.ipla.sampler.Noise;
import org.jspecify.annotations.Nullable;

/**
 * Fits a Gaussian to the target by Newton's method, before any chain runs. It finds its own units.
 *
 * <p>The curvature is a secant over one sd of the present fit, and what descends is the mean of V at about that distance.
 * On a Gaussian this gives the mode and the covariance. Where the mode is missing, or lies down a funnel's neck or on a
 * kink, it gives a typical point instead.
 */
final class GaussianFit {
    private static final int MAX_ROUNDS = 200;
    // One round changes a width by at most this factor, since a secant across an exponential can be far too steep.
    private static final double MAX_CHANGE = 30;
    private static final double SETTLED_CHANGE = 1.5;
    private static final double SETTLED_MOVE = 0.5;
    private static final int DIAGONAL_PROBES = 4;
    private static final int MEAN_PROBES = 2;
    private static final double TYPICAL_SLOPE = 3;
    private static final double CENTRE_WEIGHT = 0.01;
    private static final int MAX_PROBE_HALVINGS = 10;

    private final Potential potential;
    private final boolean probesStayClose;
    private final int d;
    private final double[][] signs;
    private final double[] lastFactors;
    private Preconditioner fit;
    private boolean hasSettled;

    private GaussianFit(Potential potential, double[] start, double[][] signs, boolean probesStayClose) {
        this.potential = potential;
        this.signs = signs;
        this.probesStayClose = probesStayClose;
        d = start.length;
        fit = Preconditioner.at(start);
        lastFactors = Vectors.filled(d, 1);
        for (int round = 0; round < MAX_ROUNDS && !hasSettled; round++) {
            double change = d <= Preconditioner.MAX_DENSE ? fitMatrix() : fitDiagonal();
            hasSettled = descend() < SETTLED_MOVE && change < SETTLED_CHANGE;
        }
    }

    /** Starts from the given point, or else from inside the constraints, the declared minimiser or the origin. */
    static GaussianFit of(Potential potential, double @Nullable [] start, Region region, Noise noise) {
        double[] x = inside(potential, start, region.interior());
        double[][] signs = new double[DIAGONAL_PROBES][x.length];
        Stream.of(signs).forEach(row -> Arrays.setAll(row, i -> noise.uniform() < 0.5 ? -1 : 1));
        // Far from the mass, probes at a full sd hold the centre back from a wall or a steep tail.
        // Close ones let a scale parameter sink into a funnel's neck. So both are tried.
        GaussianFit close = new GaussianFit(potential, x, signs, true);
        GaussianFit wide = new GaussianFit(potential, x, signs, false);
        return wide.freeEnergy() < close.freeEnergy() - 1 ? wide : close;
    }

    /** Estimates the fit's KL divergence from the target, up to a constant. Beside a wall only the centre counts. */
    private double freeEnergy() {
        Potential whitened = fit.whiten(potential);
        double[] origin = new double[d];
        double mean = meanValue(whitened, origin, probes(1));
        return (Double.isFinite(mean) ? mean : Descent.value(whitened, origin) + d / 2.0) - fit.logVolume();
    }

    Preconditioner preconditioner() {
        return fit;
    }

    boolean hasSettled() {
        return hasSettled;
    }

    private static double[] inside(Potential potential, double @Nullable [] start, double @Nullable [] interior) {
        double[] given = Optional.ofNullable(start != null ? start : interior)
                .or(potential.constants()::minimiser)
                .orElse(new double[potential.dimension()]);
        double[] x = given.clone();
        Walls walls = new Walls(potential);
        if (walls.excludes(x) && (start != null || !walls.moveInside(x, given))) {
            throw new NumericalException("V is " + potential.value(given) + " at " + Vectors.show(given)
                    + (start == null ? ", and at every other point that was tried" : "")
                    + "; give a start at which it is finite");
        }
        // A gradient may be 0/0 at a point of symmetry, such as the origin of a radial potential.
        double[] gradient = new double[x.length];
        potential.gradient(x, gradient);
        for (double nudge = 1e-12; !Descent.isFinite(gradient) && nudge < 1e3; nudge *= 100) {
            double[] near = Vectors.along(x, nudge * (1 + Vectors.norm(x)), Vectors.filled(x.length, 1));
            if (Descent.isFinite(Descent.gradient(potential, near))) {
                return near;
            }
        }
        if (!Descent.isFinite(gradient)) {
            throw new NumericalException("the gradient is " + Vectors.show(gradient) + " at " + Vectors.show(x));
        }
        return x;
    }

    /** Returns the largest factor by which a width has changed. */
    private double fitMatrix() {
        Potential whitened = fit.whiten(potential);
        double[][] hessian = new double[d][];
        double[] factors = new double[d];
        double[] inward = new double[d];
        double[] origin = new double[d];
        for (int i = 0; i < d; i++) {
            // One axis's curvature can depend on the other coordinates, so it is taken where those are typical.
            hessian[i] = Vectors.times(
                    0.5,
                    Vectors.along(secant(whitened, signs[0], i), 1, secant(whitened, Vectors.times(-1, signs[0]), i)));
            if (!(largestChange(new double[] {widthFactor(hessian[i][i])}) < MAX_CHANGE)) {
                hessian[i] = secant(whitened, origin, i);
            }
            if (!Descent.isFinite(hessian[i])) {
                inward[i] = besideAWall(whitened, i, hessian[i]);
            }
            factors[i] = widthFactor(hessian[i][i]);
        }
        if (!Stream.of(hessian).allMatch(Descent::isFinite) || largestChange(factors) >= MAX_CHANGE) {
            return rescale(factors, inward);
        }
        for (int i = 0; i < d; i++) {
            for (int j = 0; j < d; j++) {
                hessian[i][j] *= factors[i] * factors[j];
            }
        }
        SymmetricEigen curvatures = SymmetricEigen.of(hessian);
        fit = fit.scaledBy(factors).stretchedBy(curvatures, GaussianFit::widthFactor);
        double[] stretches =
                Arrays.stream(curvatures.values()).map(GaussianFit::widthFactor).toArray();
        return Math.max(largestChange(factors), largestChange(stretches));
    }

    /** Returns half the change in the gradient between −1 and 1 along one axis, with the other coordinates those of the base. */
    private static double[] secant(Potential whitened, double[] base, int axis) {
        double[] w = base.clone();
        w[axis] = 1;
        double[] ahead = Descent.gradient(whitened, w);
        w[axis] = -1;
        return Vectors.times(0.5, Vectors.minus(ahead, Descent.gradient(whitened, w)));
    }

    /** Puts the curvature on the axis's open side into the row, and returns a move toward that side: 0 if it has none. */
    private double besideAWall(Potential whitened, int axis, double[] row) {
        double[] w = new double[d];
        double slope = Descent.gradient(whitened, w)[axis];
        for (int side = -1; side <= 1; side += 2) {
            w[axis] = side;
            double[] gradient = Descent.gradient(whitened, w);
            if (Descent.isFinite(gradient)) {
                // A slope toward the wall confines the target too, as it does an exponential law.
                row[axis] = Math.abs(gradient[axis] - slope) + (side * slope > 0 ? slope * slope : 0);
                return side / 2.0;
            }
        }
        return 0;
    }

    private double rescale(double[] factors, double[] inward) {
        double change = largestChange(factors);
        boolean canMove = change < MAX_CHANGE && Descent.isFinite(Descent.gradient(fit.whiten(potential), inward));
        fit = (canMove ? fit.movedTo(inward) : fit).scaledBy(damped(factors));
        return change;
    }

    /** Beside a kink the secant is 0 or huge, as the probes miss it or span it. So a width that turns back goes halfway. */
    private double[] damped(double[] factors) {
        for (int i = 0; i < d; i++) {
            double last = Math.max(lastFactors[i], 1 / lastFactors[i]);
            boolean turns = (factors[i] - 1) * (lastFactors[i] - 1) < 0;
            double limit = Math.max(2, turns ? Math.sqrt(last) : last == 1 ? MAX_CHANGE : 1.2 * last);
            lastFactors[i] = Math.max(1 / limit, Math.min(limit, factors[i]));
        }
        return lastFactors;
    }

    /** Probes all coordinates at once. Each one's root-mean-square response is the norm of its row of the Hessian. */
    private double fitDiagonal() {
        Potential whitened = fit.whiten(potential);
        double[] squares = new double[d];
        for (double[] probe : signs) {
            double[] response = Vectors.minus(
                    Descent.gradient(whitened, probe), Descent.gradient(whitened, Vectors.times(-1, probe)));
            Arrays.setAll(squares, i -> squares[i] + response[i] * response[i] / (4 * DIAGONAL_PROBES));
        }
        // Half the change, since widths that depend on each other would overshoot if all took the whole.
        double[] factors = Arrays.stream(squares)
                .map(square -> Math.sqrt(widthFactor(Math.sqrt(square))))
                .toArray();
        fit = fit.scaledBy(damped(factors));
        return StrictMath.pow(largestChange(factors), 2);
    }

    /** Takes one Newton step, and returns its length in sds. */
    private double descend() {
        Potential whitened = fit.whiten(potential);
        double[] origin = new double[d];
        double slope = Vectors.norm(Descent.gradient(whitened, origin));
        double radius = probesStayClose ? Math.min(1, TYPICAL_SLOPE * Math.sqrt(d) / slope) : 1;
        double[] lower = null;
        for (int halvings = 0; lower == null && halvings <= MAX_PROBE_HALVINGS; halvings++) {
            lower = step(whitened, halvings < MAX_PROBE_HALVINGS ? Math.scalb(radius, -halvings) : 0)
                    .orElse(null);
        }
        if (lower == null || !Descent.isFinite(Descent.gradient(whitened, lower))) {
            return 0;
        }
        fit = fit.movedTo(lower);
        return Vectors.norm(lower);
    }

    /** Returns where the mean of V over probes at this radius is least, along its slope; nothing if a probe is outside. */
    private Optional<double[]> step(Potential whitened, double radius) {
        double[] origin = new double[d];
        double[][] probes = probes(radius);
        if (!Double.isFinite(meanValue(whitened, origin, probes))) {
            return Optional.empty();
        }
        double[] slope = new double[d];
        for (int i = 0; i < probes.length; i++) {
            Vectors.addScaled(slope, weight(i), Descent.gradient(whitened, probes[i]), slope);
        }
        return Optional.of(Descent.lineSearch(w -> meanValue(whitened, w, probes), origin, slope));
    }

    /** Returns the centre, and then pairs of opposite points. */
    private double[][] probes(double radius) {
        Stream<double[]> pairs = Stream.of(signs)
                .limit(MEAN_PROBES)
                .flatMap(probe -> Stream.of(Vectors.times(radius, probe), Vectors.times(-radius, probe)));
        return Stream.concat(Stream.of(new double[d]), pairs).toArray(double[][]::new);
    }

    private static double meanValue(Potential whitened, double[] w, double[][] probes) {
        double sum = 0;
        for (int i = 0; i < probes.length; i++) {
            sum += weight(i) * Descent.value(whitened, Vectors.along(w, 1, probes[i]));
        }
        return sum;
    }

    /** The centre has a little weight, or the mean would be flat around a kink. */
    private static double weight(int probe) {
        return probe == 0 ? CENTRE_WEIGHT : (1 - CENTRE_WEIGHT) / (2 * MEAN_PROBES);
    }

    /** A curvature that is not finite means that the probes went too far. A negative one gives a scale all the same. */
    private static double widthFactor(double curvature) {
        double factor = Double.isFinite(curvature) ? 1 / Math.sqrt(Math.abs(curvature)) : 0;
        return Math.max(1 / MAX_CHANGE, Math.min(MAX_CHANGE, factor));
    }

    static double largestChange(double[] factors) {
        return Arrays.stream(factors).map(f -> Math.max(f, 1 / f)).max().orElseThrow();
    }
}
