package org.ipla.checks.internal.testpotential;

import static org.ipla.checks.internal.engine.EarlyOutcome.assume;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.ipla.checks.Case;
import org.ipla.checks.internal.engine.EarlyOutcome;
import org.ipla.prox.Constants;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.graph.ModelPotential;
import org.ipla.prox.internal.probe.Probe;

/**
 * One instance of a potential, with where it lives and how exactly it can be evaluated.
 *
 * @param widths along each axis, about how far from the minimiser V has risen by 1
 * @param constants those that the claims are to use
 * @param tailsAreEstimated whether λ and R come from a search, and so may be too good
 * @param interior a point well inside the domain, if V has a wall; beyond that it may be +∞ or undefined
 */
public record TestPotential(
        Potential potential,
        double[] minimiser,
        double[] widths,
        Constants constants,
        boolean tailsAreEstimated,
        Rounding rounding,
        Optional<double[]> interior) {
    /** Where V has risen by more, as it has 6.3 deviations out for a Gaussian, no chain will go. */
    public static final double MAX_RISE_WITH_MASS = 20;

    private static final double FARTHER = 1e-3;
    // Far enough apart to be rounded independently, and so near that a second difference holds nothing but rounding.
    private static final double NOISE_SPACING = 1e-9;
    private static final double FLOAT_NOISE_SPACING = 1e-5;
    private static final int NOISE_PROBES = 2;
    // A second difference has √6 times the deviation of the noise, so this leaves ample room for two unlucky probes.
    private static final double NOISE_MARGIN = 16;
    private static final int MAX_BLOCKS = 16;

    /** A number, and a bound on its rounding error. */
    public record Rounded(double value, double error) {}

    /** Creates the test potential of a potential that has no wall and no estimated constants, and rounds plainly. */
    public TestPotential(Potential potential, double[] minimiser, double[] widths, Constants constants) {
        this(potential, minimiser, widths, constants, false, Rounding.plain(minimiser.length), Optional.empty());
    }

    public int dimension() {
        return minimiser.length;
    }

    /** Returns the geometric mean of the widths. */
    public double width() {
        return Math.exp(Arrays.stream(widths).map(Math::log).average().orElseThrow());
    }

    /** Draws a point between {@code nearest} and {@code farthest} widths from the minimiser. */
    public double[] point(Case c, String name, double nearest, double farthest) {
        return near(c, name, minimiser, c.logUniform(name + ".distance", nearest, farthest));
    }

    /** Draws from the bulk, or from any scale. */
    public double[] anywhere(Case c, String name) {
        boolean far = c.flag(name + ".anywhere");
        c.hide(name + ".anywhere");
        return c.note(name, inside(far ? point(c, name, 1e-4, 1e6) : point(c, name, 0.1, 10 * Math.sqrt(dimension()))));
    }

    /** Draws a point this many widths from a centre. */
    public double[] near(Case c, String name, double[] centre, double distance) {
        double[] direction = c.direction(name + ".direction", dimension());
        double[] point = Vectors.of(dimension(), i -> centre[i] + distance * widths[i] * direction[i]);
        c.hide(name + ".distance", name + ".direction");
        return c.note(name, point);
    }

    /** Draws a second point, from a hair's breadth of the first to well beyond the minimiser. */
    public double[] partner(Case c, String name, double[] first) {
        return near(c, name, first, c.logUniform(name + ".distance", 1e-4, 3) * (1 + widthsFromMinimiser(first)));
    }

    /** Draws a step size for which the prox is unique. */
    public double tau(Case c, double least, double most) {
        double unit = width() * width();
        double limit = constants.curvature() < 0 ? -0.5 / constants.curvature() : Double.POSITIVE_INFINITY;
        double high = Math.min(most * unit, limit);
        return c.logUniform("tau", Math.min(least * unit, high / 10), high);
    }

    public double fromMinimiser(double[] x) {
        return Vectors.distance(x, minimiser);
    }

    public double widthsFromMinimiser(double[] x) {
        return Vectors.norm(Vectors.of(dimension(), i -> (x[i] - minimiser[i]) / widths[i]));
    }

    /** Tells whether V(x) is anything but +∞, or, if V has a wall, undefined. */
    public boolean isInDomain(double[] x) {
        double value = potential.value(x.clone());
        return value != Double.POSITIVE_INFINITY && !(interior.isPresent() && Double.isNaN(value));
    }

    public boolean isBeyondWall(double[] x) {
        return interior.isPresent() && !isInDomain(x);
    }

    /** Returns x, or, if that is beyond a wall, a point of the domain that keeps as much of x as it can. */
    public double[] inside(double[] x) {
        if (!isBeyondWall(x)) {
            return x;
        }
        double[] anchor = interior.orElseThrow();
        double[] point = anchor;
        int blocks = Math.min(x.length, MAX_BLOCKS);
        for (int block = 0; block < blocks; block++) {
            // Each share has the other sign than the one before, so that a coordinate is mirrored at a single wall.
            for (double share = 1; Math.abs(share) > 1e-7; share *= -0.3) {
                double[] trial = point.clone();
                for (int i = block; i < x.length; i += blocks) {
                    trial[i] = anchor[i] + share * (x[i] - anchor[i]);
                }
                if (isInDomain(trial)) {
                    point = trial;
                    break;
                }
            }
        }
        return point;
    }

    /** Returns V(x). A case in which it overflows is outside every claim. */
    public double value(double[] x) {
        double value = potential.value(x.clone());
        if (Double.isNaN(value)) {
            assume(Vectors.firstNonFinite(x) < 0, "the point is within the range of a double");
            assume(interior.isEmpty(), "the point is in the domain of V");
            assume(!isLostToRange(x), "V is within the range of a double");
            throw EarlyOutcome.broken("The value is NaN at " + Vectors.show(x) + ".");
        }
        assume(Math.abs(value) < 1e280, "V is within the range of a double");
        return value;
    }

    /** Returns ∇V(x). A case in which it overflows is outside every claim. */
    public double[] gradient(double[] x) {
        assume(!isBeyondWall(x), "the point is in the domain of V");
        double[] gradient = new double[dimension()];
        potential.gradient(x.clone(), gradient);
        double steepness = Vectors.norm(gradient);
        if (Double.isNaN(steepness)) {
            // Where the value has overflowed, ∞ − ∞ in the gradient is to be expected.
            double unused = value(x);
            assume(interior.isEmpty() || isSurrounded(x), "the point is off the wall");
            assume(!isLostToRange(x), "the gradient is within the range of a double");
            throw EarlyOutcome.broken("The gradient is NaN at " + Vectors.show(x) + ".");
        }
        assume(steepness < 1e140, "the gradient is within the range of a double");
        return gradient;
    }

    /**
     * Tells whether a model's numbers have left the range of a double at x. They then fail farther out too, unlike at a 0/0.
     * Its author does not choose how a model is evaluated, so that is a fault only where the target has mass.
     */
    public boolean isLostToRange(double[] x) {
        return potential instanceof ModelPotential
                && !(potential.value(x) - potential.value(minimiser) <= MAX_RISE_WITH_MASS)
                && !new Probe(potential).isRegular(Vectors.along(x, FARTHER, Vectors.minus(x, minimiser)));
    }

    /** Tells whether V is finite close by on two opposite sides of x. If its domain is convex, x is then inside that. */
    public boolean isSurrounded(double[] x) {
        double[] step = noiseStep(x, 0);
        for (double[] across : List.of(step, Arrays.stream(step).map(Math::abs).toArray())) {
            for (int side = -1; side <= 1; side += 2) {
                if (!Double.isFinite(potential.value(Vectors.along(x, side, across)))) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Returns V(x) with its rounding, measured by second differences (Moré and Wild, SIAM J. Sci. Comput. 33, 2011). */
    public Rounded roundedValue(double[] x) {
        double value = value(x);
        double noise = 0;
        for (int probe = 0; probe < NOISE_PROBES; probe++) {
            double[] step = noiseStep(x, probe);
            double[] ahead = Vectors.along(x, 1, step);
            double[] behind = Vectors.along(x, -1, step);
            // On the wall of a constraint a probe falls outside, and only the least allowance is left.
            if (constants.isDifferentiable() || (isInDomain(ahead) && isInDomain(behind))) {
                noise = Math.max(noise, Math.abs((value(ahead) - value) + (value(behind) - value)));
            }
        }
        // A running sum drops whole terms that are small beside it, and drops them alike at every probe.
        double dropped = (NOISE_MARGIN + dimension()) * (1 + Math.abs(value));
        // Along a valley the terms of a quadratic form cancel, and each may be as large as it is on its own axis.
        double widthsOut = 0;
        for (int i = 0; i < x.length; i++) {
            widthsOut += Math.abs(x[i] - minimiser[i]) / widths[i];
        }
        double cancelled = rounding.isFloat() ? 0 : NOISE_MARGIN * widthsOut * widthsOut;
        return new Rounded(
                value, NOISE_MARGIN * noise + rounding.valueFloor() + rounding.epsilon() * (dropped + cancelled));
    }

    /** Returns a bound on the rounding in this gradient at x, and on what rounding x does to it. */
    public double gradientNoise(double[] x, double[] gradient) {
        return Vectors.norm(noiseByCoordinate(x, gradient));
    }

    /** As {@link #gradientNoise}, for the slope along a unit vector: on a soft axis, far less than on a stiff one. */
    public double slopeNoise(double[] x, double[] gradient, double[] direction) {
        return Vectors.dot(
                noiseByCoordinate(x, gradient),
                Arrays.stream(direction).map(Math::abs).toArray());
    }

    private double[] noiseByCoordinate(double[] x, double[] gradient) {
        double[] noise = new double[x.length];
        for (int probe = 0; probe < NOISE_PROBES; probe++) {
            double[] step = noiseStep(x, probe);
            double[] front = Vectors.along(x, 1, step);
            double[] back = Vectors.along(x, -1, step);
            if (!isBeyondWall(front) && !isBeyondWall(back)) {
                double[] ahead = gradient(front);
                double[] behind = gradient(back);
                double share = roundingShare(x, step);
                for (int i = 0; i < x.length; i++) {
                    double change = ahead[i] - gradient[i];
                    noise[i] =
                            Math.max(noise[i], Math.abs(change + (behind[i] - gradient[i])) + share * Math.abs(change));
                }
            }
        }
        // The claims' own dot products round too, and all one way where the coordinates are of one size.
        double relative = (NOISE_MARGIN + x.length / 4.0) * rounding.epsilon();
        for (int i = 0; i < x.length; i++) {
            noise[i] = NOISE_MARGIN * noise[i] + rounding.gradientFloor()[i] + relative * Math.abs(gradient[i]);
        }
        return noise;
    }

    /** Returns D(x, y) = V(x) − V(y) − ∇V(y)·(x − y). */
    public Rounded bregman(double[] x, double[] y) {
        Rounded atX = roundedValue(x);
        Rounded atY = roundedValue(y);
        double[] gradient = gradient(y);
        return new Rounded(
                atX.value() - atY.value() - Vectors.dot(gradient, Vectors.minus(x, y)),
                atX.error() + atY.error() + gradientNoise(y, gradient) * Vectors.distance(x, y));
    }

    /** Returns the rounding in a distance between these points, or between them and the minimiser. */
    public double distanceRounding(double[]... points) {
        double size = Arrays.stream(points).mapToDouble(Vectors::norm).sum();
        return 8 * Vectors.normError(dimension()) * (Vectors.norm(minimiser) + size);
    }

    /** Returns the rounding of x as a share of a step. It is taken axis by axis, or a wide one would hide a narrow one. */
    private double roundingShare(double[] x, double[] step) {
        double share = 0;
        for (int i = 0; i < x.length; i++) {
            double error = rounding.epsilon() * (Math.abs(x[i]) + Math.abs(x[i] - minimiser[i]) + widths[i]);
            share = Math.max(share, error / Math.abs(step[i]));
        }
        return share;
    }

    private double[] noiseStep(double[] x, int probe) {
        SplittableRandom sizes = new SplittableRandom(probe);
        double spacing = rounding.isFloat() ? FLOAT_NOISE_SPACING : NOISE_SPACING;
        double[] step = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            double size = spacing * (Math.abs(x[i] - minimiser[i]) + widths[i]) + 64 * rounding.ulp(x[i]);
            step[i] = size * sizes.nextDouble(0.5, 1.5) * (sizes.nextBoolean() ? 1 : -1);
        }
        return step;
    }
}
