package org.ipla.prox;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoublePredicate;
import org.ipla.prox.internal.Doubles;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.probe.Probe;
import org.ipla.prox.internal.probe.Ray;

/**
 * Tells a pole from a minimiser, though doubles stop a descent as short of the one as of the other. At a distance t, t times
 * the slope is what V loses for each unit of log t. Toward a minimiser that fades, and toward a pole it does not.
 */
final class Pole {
    // In multiples of the shortest move that changes V, which is about as far as a descent can stop from a pole.
    private static final double NEAR = 64;
    private static final double FAR = 4096;
    // Between those distances log t keeps 0.97 of its rate, and a cusp t^p keeps 1/64^p.
    private static final double KEPT = 0.9;
    private static final double SHORTEST = 1e-100;
    private static final double LONGEST = 1e100;

    private Pole() {}

    /** Returns the point straight downhill from x toward which V falls without limit, if there is one. */
    static Optional<double[]> below(Probe potential, double[] x) {
        // On a wall the gradient may be infinite, and still shows the way.
        double[] uphill = Vectors.unit(Arrays.stream(potential.gradient(x))
                .map(slope -> Math.max(-LONGEST, Math.min(LONGEST, slope)))
                .toArray());
        if (Vectors.firstNonFinite(uphill) >= 0) {
            return Optional.empty();
        }
        Ray down = new Ray(potential, x, 0, uphill).reversed();
        double[] end = down.point(extent(0, t -> Double.isFinite(down.rise(t)) && slope(down, t) < 0));
        Ray up = new Ray(potential, end, potential.value(end), uphill);
        double unit = Math.max(extent(SHORTEST, t -> up.rise(t) == 0), Math.ulp(Vectors.distance(x, end)));
        double near = slope(up, NEAR * unit);
        double far = slope(up, FAR * unit);
        boolean isPole = slope(up, 0) >= near && NEAR * near >= KEPT * FAR * far && far > 0;
        return isPole ? Optional.of(end) : Optional.empty();
    }

    /** Returns the distance up to which the test goes on to hold. */
    private static double extent(double from, DoublePredicate test) {
        return Doubles.lastPassing(from, Doubles.outward(from, LONGEST, test.negate()), test);
    }

    private static double slope(Ray ray, double distance) {
        return Vectors.dot(ray.potential().gradient(ray.point(distance)), ray.direction());
    }
}
