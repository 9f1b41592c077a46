package org.ipla.sampler.internal.adaptation;

import java.util.ArrayList;
import java.util.List;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Noise;
import org.ipla.sampler.internal.scheme.Faces;

/**
 * The walls of a target that bound single coordinates, found by bisection on V. Among many of them nearly every
 * trajectory would be rejected, were it not reflected. A wrong find costs speed, and no accuracy.
 */
public record Box(List<Bound> bounds) {
    // In widths.
    private static final double REACH = 30;
    // V falls by more than this toward a pole, where no leapfrog step could follow a reflection.
    private static final double POLE = 8;
    private static final int BISECTIONS = 60;
    private static final int NEIGHBOUR_HALVINGS = 30;

    /** side × x[coordinate] ≤ side × limit. */
    public record Bound(int coordinate, int side, double limit) {}

    static Box of(Potential potential, Preconditioner fit, Noise noise) {
        List<Bound> bounds = new ArrayList<>();
        int d = fit.dimension();
        double[] centre = fit.toPoint(new double[d]);
        double[] widths = fit.widths();
        double[] neighbour = neighbour(potential, fit, noise);
        for (int i = 0; d <= Preconditioner.MAX_DENSE && i < d; i++) {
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
                    bounds.add(new Bound(i, side, inside));
                }
            }
        }
        return new Box(bounds);
    }

    /** Returns the walls in the preconditioner's coordinates, for one thread. */
    Faces facesIn(Preconditioner preconditioner) {
        double[] centre = preconditioner.toPoint(new double[preconditioner.dimension()]);
        double[][] normals = new double[bounds.size()][];
        double[] offsets = new double[bounds.size()];
        for (int j = 0; j < offsets.length; j++) {
            Bound bound = bounds.get(j);
            double[] row = preconditioner.row(bound.coordinate());
            double factor = bound.side() / Vectors.norm(row);
            normals[j] = Vectors.times(factor, row);
            offsets[j] = factor * (bound.limit() - centre[bound.coordinate()]);
        }
        return new Faces(normals, offsets);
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
