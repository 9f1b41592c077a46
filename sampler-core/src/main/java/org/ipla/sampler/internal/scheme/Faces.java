package org.ipla.sampler.internal.scheme;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ipla.prox.internal.AffineForm;
import org.ipla.prox.internal.Region;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.probe.Preconditioner;

/** Planes and the surfaces of ℓ₂ and ℓ₁ balls, from which a trajectory is reflected. It serves one thread. */
public final class Faces {
    private static final int MAX_REFLECTIONS_EACH = 50;

    private final AffineForm[] planes;
    private final Ball[] balls;
    /** Each plane's normal times all the others, so that a reflection need not multiply them again. */
    private final AffineForm[] gram;

    private final int maxReflections;
    private final double[] gaps;
    private final double[] speeds;
    private long reflections;

    public Faces(Region region, int dimension) {
        planes = region.halfSpaces().stream()
                .map(plane -> plane.over(plane.norm()))
                .toArray(AffineForm[]::new);
        balls = Stream.concat(
                        region.balls().stream().map(ball -> new Ball(ball, false, dimension)),
                        region.l1Balls().stream().map(ball -> new Ball(ball, true, dimension)))
                .toArray(Ball[]::new);
        // An ℓ₁ ball is met about as often as a simplex, which has a plane for each element.
        maxReflections = MAX_REFLECTIONS_EACH
                * (planes.length
                        + region.balls().size()
                        + region.l1Balls().stream().mapToInt(List::size).sum());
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

    /** Returns the walls in the preconditioner's coordinates. */
    public static Faces of(Region walls, Preconditioner preconditioner) {
        return new Faces(walls.map(preconditioner::toWhitened), preconditioner.dimension());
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
        for (int count = 0; count <= maxReflections; count++) {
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
                double exit = ball.exitTime(point, momentum, sign, flight);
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

    /** The set where the ℓ₂ or ℓ₁ norm of u(x) is at most 1. */
    private static final class Ball {
        private final AffineForm[] u;
        private final boolean isL1;
        private final double[] normal;
        private final double[] elements;
        private final double[] speeds;

        Ball(List<AffineForm> u, boolean isL1, int dimension) {
            this.u = u.toArray(AffineForm[]::new);
            this.isL1 = isL1;
            normal = new double[dimension];
            elements = new double[u.size()];
            speeds = new double[u.size()];
        }

        boolean contains(double[] point) {
            double size = 0;
            for (AffineForm form : u) {
                double element = form.value(point);
                size += element * slope(element);
            }
            return size <= 1;
        }

        void reflect(double[] point, double[] momentum) {
            Arrays.fill(normal, 0);
            for (AffineForm form : u) {
                form.addTo(normal, slope(form.value(point)));
            }
            Vectors.addScaled(
                    momentum, -2 * Vectors.dot(normal, momentum) / Vectors.dot(normal, normal), normal, momentum);
        }

        /** Returns when the point leaves. If that is not before the horizon, any time from the horizon on will do. */
        double exitTime(double[] point, double[] momentum, double sign, double horizon) {
            for (int i = 0; i < u.length; i++) {
                elements[i] = u[i].value(point);
                speeds[i] = sign * u[i].slope(momentum);
            }
            return isL1 ? exitFromL1(horizon) : exitFromL2();
        }

        /** Returns the larger root of at² + 2bt = room, in a form that does not cancel. */
        private double exitFromL2() {
            double a = Vectors.dot(speeds, speeds);
            double b = Vectors.dot(elements, speeds);
            double room = Math.max(0, 1 - Vectors.dot(elements, elements));
            double root = Math.sqrt(b * b + a * room);
            return b > 0 ? room / (b + root) : (root - b) / a;
        }

        /** The norm is convex and piecewise linear in time, so Newton's method falls from the horizon onto its last root. */
        private double exitFromL1(double horizon) {
            double time = horizon;
            while (true) {
                double room = 1;
                double rate = 0;
                for (int i = 0; i < u.length; i++) {
                    double side = slope(elements[i] + time * speeds[i]);
                    room -= side * elements[i];
                    rate += side * speeds[i];
                }
                double root = Math.max(0, room / rate);
                if (!(rate > 0 && root < time)) {
                    return time;
                }
                time = root;
            }
        }

        /** Returns the norm's derivative by an element, up to a factor that all elements share. */
        private double slope(double element) {
            return isL1 ? Math.signum(element) : element;
        }
    }
}
