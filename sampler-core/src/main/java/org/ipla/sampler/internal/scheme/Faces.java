package org.ipla.sampler.internal.scheme;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ipla.prox.internal.AffineForm;
import org.ipla.prox.internal.Region;
import org.ipla.prox.internal.Vectors;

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
                        region.balls().stream().map(ball -> new L2Ball(ball, dimension)),
                        region.l1Balls().stream().map(ball -> new L1Ball(ball, dimension)))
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

    /** The set where a norm of u(x) is at most 1. */
    private abstract static class Ball {
        final AffineForm[] u;
        private final double[] normal;

        Ball(List<AffineForm> u, int dimension) {
            this.u = u.toArray(AffineForm[]::new);
            normal = new double[dimension];
        }

        abstract boolean contains(double[] point);

        /** Returns when the point leaves. If that is not before the horizon, any time from the horizon on will do. */
        abstract double exitTime(double[] point, double[] momentum, double sign, double horizon);

        /** Returns the norm's derivative by an element, up to a factor that all elements share. */
        abstract double slope(double element);

        final void reflect(double[] point, double[] momentum) {
            Arrays.fill(normal, 0);
            for (AffineForm form : u) {
                form.addTo(normal, slope(form.value(point)));
            }
            Vectors.addScaled(
                    momentum, -2 * Vectors.dot(normal, momentum) / Vectors.dot(normal, normal), normal, momentum);
        }
    }

    private static final class L2Ball extends Ball {
        L2Ball(List<AffineForm> u, int dimension) {
            super(u, dimension);
        }

        @Override
        boolean contains(double[] point) {
            double square = 0;
            for (AffineForm form : u) {
                double element = form.value(point);
                square += element * element;
            }
            return square <= 1;
        }

        /** Returns the larger root of at² + 2bt = room, in a form that does not cancel. */
        @Override
        double exitTime(double[] point, double[] momentum, double sign, double horizon) {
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

        @Override
        double slope(double element) {
            return element;
        }
    }

    private static final class L1Ball extends Ball {
        private final double[] elements;
        private final double[] speeds;

        L1Ball(List<AffineForm> u, int dimension) {
            super(u, dimension);
            elements = new double[u.size()];
            speeds = new double[u.size()];
        }

        @Override
        boolean contains(double[] point) {
            double norm = 0;
            for (AffineForm form : u) {
                norm += Math.abs(form.value(point));
            }
            return norm <= 1;
        }

        /** The norm is convex and piecewise linear in time, so Newton's method falls from the horizon onto its last root. */
        @Override
        double exitTime(double[] point, double[] momentum, double sign, double horizon) {
            for (int i = 0; i < u.length; i++) {
                elements[i] = u[i].value(point);
                speeds[i] = sign * u[i].slope(momentum);
            }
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

        @Override
        double slope(double element) {
            return Math.signum(element);
        }
    }
}
