package org.ipla.sampler.internal.warmup;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ipla.prox.internal.AffineForm;
import org.ipla.prox.internal.Region;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.probe.Descent.Point;
import org.ipla.prox.internal.probe.Location;
import org.ipla.prox.internal.probe.Preconditioner;
import org.ipla.prox.internal.probe.Probe;
import org.ipla.prox.internal.probe.Ray;
import org.ipla.sampler.Noise;

/**
 * The walls from which trajectories are reflected: those that the target declares, or else those that bound single
 * coordinates, found by bisection on V. Among many walls nearly every trajectory would be rejected, were it not reflected.
 * A wrong or missing one costs speed, and no accuracy.
 */
final class Boundary {
    // The products of all the normals with each other are stored.
    private static final int MAX_PLANES = 5000;
    // In widths.
    private static final double REACH = 30;
    // V falls by more than this toward a pole, where no leapfrog step could follow a reflection.
    private static final double POLE = 8;

    private Boundary() {}

    static Region of(Probe potential, Region declared, Preconditioner fit, Noise noise) {
        Region region = declared.hasWalls() ? declared : new Region(bounds(potential, fit, noise), List.of(), null);
        // The nearest walls are met most often.
        double[] centre = fit.centre();
        List<AffineForm> nearest = region.halfSpaces().stream()
                .sorted(Comparator.comparingDouble(plane -> -plane.value(centre) / plane.norm()))
                .limit(MAX_PLANES)
                .toList();
        return region.withHalfSpaces(nearest);
    }

    private static List<AffineForm> bounds(Probe potential, Preconditioner fit, Noise noise) {
        List<AffineForm> bounds = new ArrayList<>();
        int d = fit.dimension();
        Point centre = new Point(fit.centre(), potential.value(fit.centre()));
        double[] w = new double[d];
        noise.fillNormal(w);
        double[] neighbour = Location.notAbove(potential, Double.MAX_VALUE, centre, fit.toMove(w))
                .x();
        for (int i = 0; 2 * d <= MAX_PLANES && i < d; i++) {
            for (int side = -1; side <= 1; side += 2) {
                double[] axis = Vectors.onAxis(d, i, side * fit.widths()[i]);
                Ray.Wall wall = new Ray(potential, centre.x(), centre.value(), axis)
                        .wall(REACH)
                        .orElse(null);
                if (wall != null
                        && boundsOneCoordinate(potential, wall, i, neighbour)
                        && potential.value(wall.inside()) > centre.value() - POLE) {
                    bounds.add(AffineForm.coordinate(i)
                            .withOffset(-wall.inside()[i])
                            .times(side));
                }
            }
        }
        return bounds;
    }

    /** An oblique or curved wall lies elsewhere when the other coordinates move. */
    private static boolean boundsOneCoordinate(Probe potential, Ray.Wall wall, int coordinate, double[] neighbour) {
        double[] x = neighbour.clone();
        x[coordinate] = wall.inside()[coordinate];
        boolean isInside = Double.isFinite(potential.value(x));
        x[coordinate] = wall.outside()[coordinate];
        return isInside && !Double.isFinite(potential.value(x));
    }
}
