package org.ipla.sampler.internal.warmup;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.AffineForm;
import org.ipla.prox.internal.Region;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Noise;
import org.ipla.sampler.internal.scheme.Faces;

/**
 * The walls from which trajectories are reflected: those that the target declares, or else those that bound single
 * coordinates, found by bisection on V. Among many walls nearly every trajectory would be rejected, were it not reflected.
 * A wrong or missing one costs speed, and no accuracy.
 */
public record Boundary(Region region) {
    // The products of all the normals with each other are stored.
    private static final int MAX_PLANES = 5000;
    // In widths.
    private static final double REACH = 30;
    // V falls by more than this toward a pole, where no leapfrog step could follow a reflection.
    private static final double POLE = 8;
    private static final int BISECTIONS = 60;
    private static final int NEIGHBOUR_HALVINGS = 30;

    static Boundary of(Potential potential, Region declared, Preconditioner fit, Noise noise) {
        Region region = declared.hasWalls() ? declared : new Region(bounds(potential, fit, noise), List.of(), null);
        // The nearest walls are met most often.
        double[] centre = fit.toPoint(new double[fit.dimension()]);
        List<AffineForm> nearest = region.halfSpaces().stream()
                .sorted(Comparator.comparingDouble(plane -> -plane.value(centre) / plane.norm()))
                .limit(MAX_PLANES)
                .toList();
        return new Boundary(region.withHalfSpaces(nearest));
    }

    private static List<AffineForm> bounds(Potential potential, Preconditioner fit, Noise noise) {
        List<AffineForm> bounds = new ArrayList<>();
        int d = fit.dimension();
        double[] centre = fit.toPoint(new double[d]);
        double[] widths = fit.widths();
        double[] neighbour = neighbour(potential, fit, noise);
        for (int i = 0; 2 * d <= MAX_PLANES && i < d; i++) {
            for (int side = -1; side <= 1; side += 2) {
                double inside = centre[i];
                double outside = inside + side * REACH * widths[i];
                if (isInside(potential, centre, i, outside)) {
                    continue;
                }
                for (int k = 0; k < BISECTIONS; k++) {
                    double middle = inside / 2 + outside / 2;
                    boolean isIn = isInside(potential, centre, i, middle);
                    inside = isIn ? middle : inside;
                    outside = isIn ? outside : middle;
                }
                // An oblique or curved wall lies elsewhere when the other coordinates move.
                boolean isBound =
                        isInside(potential, neighbour, i, inside) && !isInside(potential, neighbour, i, outside);
                if (isBound && valueAt(potential, centre, i, inside) > Descent.value(potential, centre) - POLE) {
                    bounds.add(AffineForm.coordinate(i).withOffset(-inside).times(side));
                }
            }
        }
        return bounds;
    }

    /** Returns the walls in the preconditioner's coordinates, for one thread. */
    Faces facesIn(Preconditioner preconditioner) {

        return new Faces(region.map(preconditioner::toWhitened), preconditioner.dimension());
    }

    private static double[] neighbour(Potential potential, Preconditioner fit, Noise noise) {
        double[] w = new double[fit.dimension()];
        noise.fillNormal(w);
        for (int k = 0; k < NEIGHBOUR_HALVINGS && !Double.isFinite(Descent.value(potential, fit.toPoint(w))); k++) {
            Vectors.scale(0.5, w, w);
        }
        return fit.toPoint(w);
    }

    private static boolean isInside(Potential potential, double[] base, int coordinate, double value) {
        return Double.isFinite(valueAt(potential, base, coordinate, value));
    }

    private static double valueAt(Potential potential, double[] base, int coordinate, double value) {
        double[] x = base.clone();
        x[coordinate] = value;
        return Descent.value(potential, x);
    }
}
