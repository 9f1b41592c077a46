package org.ipla.checks.internal.audit;

import java.util.Optional;
import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.probe.Probe;
import org.ipla.prox.internal.probe.Ray;
import org.ipla.prox.internal.probe.Ray.Wall;

/**
 * Where V stops being finite, on a ray from the minimiser.
 *
 * @param inside the last point at which V is finite
 * @param beyond a point a little farther out
 * @param rise V there, less V at the minimiser
 */
record Edge(double[] inside, double[] beyond, double rise, Kind kind) {
    static final double NO_CEILING = Double.POSITIVE_INFINITY;
    private static final double NEARBY = 1e-6;
    private static final double BLOW_UP = 1e3;
    private static final double CONTINUOUS = 1e-2;
    // Below the largest float.
    private static final double HUGE = 1e30;

    /** From the most to the least consequential. */
    enum Kind {
        /** The target has mass there. */
        IN_THE_MASS,
        /** V climbs to it as −log x does to 0. */
        BARRIER,
        /** It is far out, but the gradient does not go on beyond it. */
        BREAK,
        /** It is far out, and only a number has overflowed. */
        OVERFLOW
    }

    /** Returns the first edge within {@code reach} times the direction, unless V exceeds {@code ceiling} before it. */
    static Optional<Edge> along(Probe v, double[] centre, double[] direction, double reach, double ceiling) {
        double low = 0;
        double high = Math.min(1, reach);
        double value = v.value(Vectors.along(centre, high, direction));
        while (Double.isFinite(value)) {
            if (high >= reach || value > ceiling) {
                // The probe keeps the point, should the gradient throw so far out.
                double[] unused = v.gradient(Vectors.along(centre, high, direction));
                return Optional.empty();
            }
            low = high;
            high = Math.min(reach, 4 * high);
            value = v.value(Vectors.along(centre, high, direction));
        }
        Ray ray = new Ray(v, Vectors.along(centre, low, direction), 0, direction);
        double[] inside = ray.wall(high - low).map(Wall::inside).orElse(ray.point(high - low));
        double[] way = Vectors.minus(inside, centre);
        double[] beyond =
                Vectors.along(inside, NEARBY * Math.max(1, Vectors.norm(way) / Vectors.norm(direction)), direction);
        double rise = v.value(inside) - v.value(centre);
        double[] before = v.gradient(Vectors.along(inside, -NEARBY, way));
        return Optional.of(new Edge(inside, beyond, rise, kind(rise, before, v.gradient(inside), v.gradient(beyond))));
    }

    private static Kind kind(double rise, double[] before, double[] at, double[] beyond) {
        double slope = Vectors.norm(before);
        if (rise <= TestPotential.MAX_RISE_WITH_MASS && rise > -HUGE) {
            return Kind.IN_THE_MASS;
        }
        if (slope < HUGE && Vectors.norm(at) > BLOW_UP * slope) {
            return Kind.BARRIER;
        }
        return Math.abs(rise) < HUGE && !(Vectors.distance(before, beyond) <= CONTINUOUS * slope)
                ? Kind.BREAK
                : Kind.OVERFLOW;
    }

    /** Tells whether it contradicts (V), under which V is finite everywhere. An overflow far out is passed over. */
    boolean breaksV() {
        return kind == Kind.IN_THE_MASS || kind == Kind.BARRIER;
    }
}
