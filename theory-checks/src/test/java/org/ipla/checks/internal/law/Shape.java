package org.ipla.checks.internal.law;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.ipla.prox.Potential;

/** A potential U(u) of unit scale, built with its walls, kinks and wells known. The chain runs in the first well. */
record Shape(
        String name,
        DoubleUnaryOperator value,
        DoubleUnaryOperator slope,
        double low,
        double high,
        List<Double> kinks,
        List<Bump> wells,
        boolean stronglyConvex) {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final List<Bump> AT_ZERO = List.of(new Bump(0, 1, 0));

    record Bump(double centre, double width, double height) {
        double value(double u) {
            return Math.pow((u - centre) / width, 2) / 2 + height;
        }
    }

    static Shape random(int kind, SplittableRandom random) {
        double a = random.nextDouble(0.5, 3);
        double c = random.nextDouble(-1.5, 1.5);
        return switch (kind % 8) {
            case 0 -> smooth("quartic " + a, u -> u * u * u * u * a / 4 + u * u / 2, u -> a * u * u * u + u, true);
            case 1 -> truncated(c, c + a);
            case 2 -> truncated(c, INFINITY);
            case 3 ->
                new Shape(
                        "Gamma " + a,
                        u -> u - a * Math.log(u),
                        u -> 1 - a / u,
                        0,
                        INFINITY,
                        List.of(),
                        List.of(new Bump(a, 1, 0)),
                        false);
            case 4 -> kinked(a, c);
            // The reference ends at 1e32, which leaves 1e-16 of the variance at ν = 2.5.
            case 5 -> student(2.5 + Math.pow(a - 0.5, 4));
            case 6 -> smooth("log-Gamma " + a, u -> Math.exp(u) - a * a / 4 * u, u -> Math.exp(u) - a * a / 4, false);
            default ->
                mixture(List.of(AT_ZERO.get(0), farWell(1, random), farWell(-1, random))
                        .subList(0, random.nextInt(2, 4)));
        };
    }

    static Shape smooth(String name, DoubleUnaryOperator value, DoubleUnaryOperator slope, boolean stronglyConvex) {
        return new Shape(name, value, slope, -INFINITY, INFINITY, List.of(), AT_ZERO, stronglyConvex);
    }

    static Shape truncated(double low, double high) {
        return new Shape(
                "normal on [" + low + ", " + high + "]",
                u -> u < low || u > high ? INFINITY : u * u / 2,
                u -> u,
                low,
                high,
                List.of(),
                AT_ZERO,
                true);
    }

    static Shape kinked(double weight, double at) {
        return new Shape(
                "kink of " + weight + " at " + at,
                u -> u * u / 2 + weight * Math.abs(u - at),
                u -> u + weight * Math.signum(u - at),
                -INFINITY,
                INFINITY,
                List.of(at),
                AT_ZERO,
                true);
    }

    static Shape student(double nu) {
        return smooth(
                "Student " + nu, u -> (nu + 1) / 2 * Math.log1p(u * u / nu), u -> (nu + 1) * u / (nu + u * u), false);
    }

    private static Bump farWell(int side, SplittableRandom random) {
        return new Bump(
                side * Math.pow(10, random.nextDouble(2, 5)),
                Math.pow(10, random.nextDouble(-2, 0)),
                random.nextDouble(-8, 25));
    }

    static Shape mixture(List<Bump> wells) {
        DoubleUnaryOperator value = u -> {
            double least = INFINITY;
            for (Bump well : wells) {
                least = Math.min(least, well.value(u));
            }
            return least;
        };
        DoubleUnaryOperator slope = u -> {
            Bump nearest = wells.get(0);
            for (Bump well : wells) {
                nearest = well.value(u) < nearest.value(u) ? well : nearest;
            }
            return (u - nearest.centre()) / (nearest.width() * nearest.width());
        };
        return new Shape("wells " + wells, value, slope, -INFINITY, INFINITY, List.of(), wells, false);
    }

    boolean hasWall() {
        return low > -INFINITY;
    }

    /** Returns V(x) = U((x − shift)/scale), with nothing declared. */
    Potential placed(double shift, double scale) {
        return new Scalar(
                x -> value.applyAsDouble((x - shift) / scale), x -> slope.applyAsDouble((x - shift) / scale) / scale);
    }
}
