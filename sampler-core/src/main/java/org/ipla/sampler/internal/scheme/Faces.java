package org.ipla.sampler.internal.scheme;

import java.util.Arrays;
import java.util.List;
import org.ipla.prox.internal.AffineForm;
import org.ipla.prox.internal.Region;
import org.ipla.prox.internal.Vectors;

/** Flat and round walls, from which a trajectory is reflected. It serves one thread. */
public final class Faces {
    private static final int MAX_REFLECTIONS_EACH = 50;

    private final AffineForm[] planes;
    private final Ball[] balls;
    /** Each plane's normal times all the others, so that a reflection need not multiply them again. */
    private final AffineForm[] gram;

    private final double[] gaps;
    private final double[] speeds;
    private long reflections;

    public Faces(Region region, int dimension) {
        planes = region.halfSpaces().stream()
                .map(plane -> plane.over(plane.norm()))
                .toArray(AffineForm[]::new);
        balls = region.balls().stream().map(ball -> new Ball(ball, dimension)).toArray(Ball[]::new);
        gaps = new double[planes.length];
        speeds = new double[planes.length];
        gram = new AffineForm[planes.length];
        double[] normal = new double[dimension];
        double[] products = new double[planes.length];
        for (int j = 0; j < gram.length; j++) {
            planes[j].addTo(normal, 1);
            Arrays.setAll(products, k -> planes[k].slope(normal));
            gram[j] = AffineForm.of(products, 0);
            planes[j].addTo(normal, -1);
        }
    }

    /** Returns the whole space. */
    public static Faces none() {
        return new Faces(Region.EVERYWHERE, 0);
    }

    boolean isEmpty() {
        return planes.length + balls.length == 0;
    }

    /** Returns how many reflections there have been. */
    public long reflections() {
        return reflections;
    }

    boolean contains(double[] point) {
        for (AffineForm plane : planes) {
            if (plane.value(point) > 0) {
                return false;
            }
        }
        for (Ball ball : balls) {
            if (!ball.contains(point)) {
                return false;
            }
        }
        return true;
    }

    /** Moves the point freely for this time, which may be negative. Returns false if that takes too many reflections. */
    boolean drift(double[] point, double[] momentum, double time) {
        double sign = Math.signum(time);
        measure(point, momentum, sign);
        double left = Math.abs(time);
        for (int count = 0; count <= MAX_REFLECTIONS_EACH * (planes.length + balls.length); count++) {
            int plane = -1;
            Ball round = null;
            double flight = left;
            for (int j = 0; j < planes.length; j++) {
                if (speeds[j] > 0 && gaps[j] < flight * speeds[j]) {
                    plane = j;
                    flight = Math.max(0, gaps[j] / speeds[j]);
                }
            }
            for (Ball ball : balls) {
                double exit = ball.exitTime(point, momentum, sign);
                if (exit < flight) {
                    round = ball;
                    flight = exit;
                }
            }
            Vectors.addScaled(point, sign * flight, momentum, point);
            if (round != null) {
                round.reflect(point, momentum);
                measure(point, momentum, sign);
            } else if (plane >= 0) {
                double impulse = -2 * speeds[plane];
                Vectors.addScaled(gaps, -flight, speeds, gaps);
                gram[plane].addTo(speeds, impulse);
                planes[plane].addTo(momentum, sign * impulse);
            } else {
                return true;
            }
            left -= flight;
            reflections++;
        }
        return false;
    }

    private void measure(double[] point, double[] momentum, double sign) {
        for (int j = 0; j < planes.length; j++) {
            gaps[j] = -planes[j].value(point);
            speeds[j] = sign * planes[j].slope(momentum);
        }
    }

    /** The ellipsoid |u(x)| ≤ 1. */
    private static final class Ball {
        private final AffineForm[] u;
        private final double[] normal;

        Ball(List<AffineForm> u, int dimension) {
            this.u = u.toArray(AffineForm[]::new);
            normal = new double[dimension];
        }

        boolean contains(double[] point) {
            double square = 0;
            for (AffineForm form : u) {
                double element = form.value(point);
                square += element * element;
            }
            return square <= 1;
        }

        /** Returns the larger root of at² + 2bt = room, in a form that does not cancel. */
        double exitTime(double[] point, double[] momentum, double sign) {
            double a = 0;
            double b = 0;
            double room = 1;
            for (AffineForm form : u) {
                double element = form.value(point);
                double speed = sign * form.slope(momentum);
                a += speed * speed;
                b += element * speed;
                room -= element * element;
            }
            room = Math.max(0, room);
            double root = Math.sqrt(b * b + a * room);
            return b > 0 ? room / (b + root) : (root - b) / a;
        }

        void reflect(double[] point, double[] momentum) {
            Arrays.fill(normal, 0);
            for (AffineForm form : u) {
                form.addTo(normal, form.value(point));
            }
            Vectors.addScaled(
                    momentum, -2 * Vectors.dot(normal, momentum) / Vectors.dot(normal, normal), normal, momentum);
        }
    }
}
