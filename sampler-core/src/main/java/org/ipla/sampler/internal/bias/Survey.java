package org.ipla.sampler.internal.bias;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Noise;
import org.jspecify.annotations.Nullable;

/**
 * Where a target lies and how wide it is, roughly, before any chain runs. It depends on no seed, so all the jobs of a run
 * agree. It looks where a chain may never go, so a point at which V fails counts as outside the support.
 */
public final class Survey {
    private static final int DESCENT_ROUNDS = 6;
    private static final double STEP_GROWTH = 100;
    private static final double DESCENT_ACCURACY = 1e-3;
    private static final int MAX_AXES = 128;
    private static final int MAX_EXPONENT = 500;
    private static final int BISECTIONS = 4;

    private final Potential potential;
    private final List<double[]> path = new ArrayList<>();
    private final double[] centre;
    private final double centreValue;
    private final double[] axisWidths;
    private final Spectrum spectrum;
    private final double largestSd;
    private double lastWidth = 1;

    /** Surveys the target of a chain with this step, and this start or else the minimiser. */
    public Survey(Potential potential, double tau, double @Nullable [] start) {
        this(potential, tau, start, potential.constants().minimiser().filter(x -> x.length == potential.dimension()));
    }

    private Survey(Potential potential, double tau, double @Nullable [] start, Optional<double[]> knownCentre) {
        this.potential = potential;
        int d = potential.dimension();
        path.add(start == null ? new double[d] : start.clone());
        knownCentre.ifPresentOrElse(path::add, () -> descend(tau));
        centre = path.get(path.size() - 1);
        centreValue = value(centre);
        axisWidths = new double[d];
        double widest = 0;
        double[] random = new double[d];
        Noise.of(0, 0).fillNormal(random);
        double typical = width(random);
        Arrays.fill(axisWidths, Double.isFinite(typical) ? typical : Math.sqrt(tau));
        for (int i = 0; d <= MAX_AXES && i < d; i++) {
            double width = width(axis(i));
            widest = Math.max(widest, width);
            axisWidths[i] = Double.isFinite(width) ? width : axisWidths[i];
        }
        spectrum = new Spectrum(potential, centre, axisWidths);
        largestSd = Math.max(Math.max(widest, typical), width(spectrum.softest()));
    }

    /** Surveys a target whose centre has been found already. */
    public static Survey around(Potential potential, double[] centre) {
        return new Survey(potential, 1, null, Optional.of(centre));
    }

    /** Returns the largest width found: a Gaussian's largest sd, within 5%. It is infinite if V is flat along a line. */
    public double largestSd() {
        return largestSd;
    }

    Potential potential() {
        return potential;
    }

    /** Returns the start, or the origin, and then points on the way down to the centre. */
    List<double[]> path() {
        return path;
    }

    double[] centre() {
        return centre;
    }

    Spectrum spectrum() {
        return spectrum;
    }

    double[] axis(int i) {
        double[] axis = new double[centre.length];
        axis[i] = 1;
        return axis;
    }

    /** Returns a normal vector whose sd along each axis is the target's width there. */
    double[] scatter(Noise noise) {
        double[] offset = new double[centre.length];
        noise.fillNormal(offset);
        Arrays.setAll(offset, i -> offset[i] * axisWidths[i]);
        return offset;
    }

    /** Returns V(x), or +∞ where it is undefined. */
    double value(double[] x) {
        try {
            double value = potential.value(x);
            return Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
        } catch (RuntimeException undefined) {
            return Double.POSITIVE_INFINITY;
        }
    }

    /** The proximal point method, with steps that grow to more time than any chain runs for. */
    private void descend(double tau) {
        double curvature = potential.constants().curvature();
        double maxStep = curvature < 0 ? -0.5 / curvature : Double.MAX_VALUE;
        try {
            Prox prox = Prox.of(potential);
            for (int round = 0; round < DESCENT_ROUNDS; round++) {
                double step = Math.min(maxStep, tau * StrictMath.pow(STEP_GROWTH, round));
                double[] last = path.get(path.size() - 1);
                double[] next = new double[last.length];
                double delta = DESCENT_ACCURACY * Math.sqrt(step);
                prox.approximate(last, step, delta, next);
                if (value(next) < value(last)) {
                    path.add(next);
                }
            }
        } catch (RuntimeException failure) {
            // The lowest point so far will do. If the chains meet this failure, they report it.
            return;
        }
    }

    /** Returns the distance at which V's second difference along the direction is 1, which is a Gaussian's sd. */
    private double width(double[] direction) {
        double[] unit = Vectors.times(1 / Vectors.norm(direction), direction);
        if (!Double.isFinite(centreValue)) {
            return Double.POSITIVE_INFINITY;
        }
        double low = lastWidth;
        while (!isWithin(unit, low) && Math.getExponent(low) > -MAX_EXPONENT) {
            low /= 2;
        }
        while (isWithin(unit, 2 * low)) {
            low *= 2;
            if (Math.getExponent(low) > MAX_EXPONENT) {
                return Double.POSITIVE_INFINITY;
            }
        }
        double high = 2 * low;
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = Math.sqrt(low) * Math.sqrt(high);
            if (isWithin(unit, middle)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        lastWidth = low;
        return low;
    }

    private boolean isWithin(double[] unit, double distance) {
        double ahead = rise(unit, distance);
        double behind = rise(unit, -distance);
        // Beside a wall only the open side counts.
        return Math.max(ahead, behind) == Double.POSITIVE_INFINITY ? Math.min(ahead, behind) < 0.5 : ahead + behind < 1;
    }

    private double rise(double[] unit, double distance) {
        return value(Vectors.along(centre, distance, unit)) - centreValue;
    }
}
