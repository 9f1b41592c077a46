package org.ipla.prox.function;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.lang.Math.abs;
import static java.lang.Math.log;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.ipla.prox.function.ConvexFunctions.blocks;
import static org.ipla.prox.function.ConvexFunctions.box;
import static org.ipla.prox.function.ConvexFunctions.compose;
import static org.ipla.prox.function.ConvexFunctions.conjugate;
import static org.ipla.prox.function.ConvexFunctions.deadZone;
import static org.ipla.prox.function.ConvexFunctions.distance;
import static org.ipla.prox.function.ConvexFunctions.elasticNet;
import static org.ipla.prox.function.ConvexFunctions.envelope;
import static org.ipla.prox.function.ConvexFunctions.groupNorm;
import static org.ipla.prox.function.ConvexFunctions.halfSpace;
import static org.ipla.prox.function.ConvexFunctions.hinge;
import static org.ipla.prox.function.ConvexFunctions.huber;
import static org.ipla.prox.function.ConvexFunctions.l1;
import static org.ipla.prox.function.ConvexFunctions.l1Ball;
import static org.ipla.prox.function.ConvexFunctions.l2;
import static org.ipla.prox.function.ConvexFunctions.l2Ball;
import static org.ipla.prox.function.ConvexFunctions.lInfinity;
import static org.ipla.prox.function.ConvexFunctions.logBarrier;
import static org.ipla.prox.function.ConvexFunctions.maximum;
import static org.ipla.prox.function.ConvexFunctions.negativeEntropy;
import static org.ipla.prox.function.ConvexFunctions.nuclearNorm;
import static org.ipla.prox.function.ConvexFunctions.ordered;
import static org.ipla.prox.function.ConvexFunctions.orthant;
import static org.ipla.prox.function.ConvexFunctions.pinball;
import static org.ipla.prox.function.ConvexFunctions.plusLinear;
import static org.ipla.prox.function.ConvexFunctions.plusQuadratic;
import static org.ipla.prox.function.ConvexFunctions.polyhedron;
import static org.ipla.prox.function.ConvexFunctions.scale;
import static org.ipla.prox.function.ConvexFunctions.secondOrderCone;
import static org.ipla.prox.function.ConvexFunctions.select;
import static org.ipla.prox.function.ConvexFunctions.semidefiniteCone;
import static org.ipla.prox.function.ConvexFunctions.shift;
import static org.ipla.prox.function.ConvexFunctions.simplex;
import static org.ipla.prox.function.ConvexFunctions.sum;
import static org.ipla.prox.function.ConvexFunctions.totalVariation;
import static org.ipla.prox.function.ConvexFunctions.weightedL1;
import static org.junit.jupiter.api.Named.named;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ipla.prox.internal.Vectors;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each prox against golden-section searches, one inside another, on a formula that is written out here. */
class NaiveProxTest {
    // A wall is a penalty this steep. That is exact, since no multiplier here comes near it.
    private static final double WALL = 200;
    private static final double GOLDEN = (sqrt(5) - 1) / 2;
    private static final double RANGE = 8;
    private static final double[][] A = {{1, 2}, {-1, 0.5}, {0.3, -1}};

    private record Subject(
            ConvexFunction g, ToDoubleFunction<double[]> formula, ToDoubleFunction<double[]> violation) {}

    private static Named<Subject> finite(String name, ConvexFunction g, ToDoubleFunction<double[]> formula) {
        return named(name, new Subject(g, formula, y -> 0));
    }

    private static Named<Subject> set(String name, ConvexFunction g, ToDoubleFunction<double[]> violation) {
        return named(name, new Subject(g, y -> 0, violation));
    }

    private static ToDoubleFunction<double[]> each(DoubleUnaryOperator term) {
        return y -> term.applyAsDouble(y[0]) + term.applyAsDouble(y[1]);
    }

    static Stream<Named<Subject>> subjects() {
        return Stream.of(
                finite("l1", weightedL1(0.3, 2), y -> 0.3 * abs(y[0]) + 2 * abs(y[1])),
                finite("l2", l2(2), y -> length(y[0], y[1])),
                finite("l-infinity", lInfinity(3), y -> max(abs(y[0]), max(abs(y[1]), abs(y[2])))),
                finite("groups", groupNorm(2, 1), y -> length(y[0], y[1]) + abs(y[2])),
                finite("elastic net", elasticNet(2, 0.7, 3), each(t -> 0.7 * abs(t) + 1.5 * t * t)),
                // For a 2 × 2 matrix, (σ₁ + σ₂)² is the squared Frobenius norm plus twice |det|.
                finite(
                        "nuclear",
                        nuclearNorm(2, 2),
                        y -> sqrt(y[0] * y[0]
                                + y[1] * y[1]
                                + y[2] * y[2]
                                + y[3] * y[3]
                                + 2 * abs(y[0] * y[3] - y[1] * y[2]))),
                finite("total variation", totalVariation(3), y -> abs(y[1] - y[0]) + abs(y[2] - y[1])),
                finite(
                        "picture",
                        totalVariation(2, 2),
                        y -> length(y[1] - y[0], y[2] - y[0]) + abs(y[3] - y[1]) + abs(y[3] - y[2])),
                finite("hinge", hinge(2), each(t -> max(0, 1 - t))),
                finite("pinball", pinball(2, 0.2), each(t -> max(0.2 * t, -0.8 * t))),
                finite("dead zone", deadZone(2, 0.6), each(t -> max(0, abs(t) - 0.6))),
                finite("Huber", huber(2, 0.6), each(t -> abs(t) < 0.6 ? t * t / 2 : 0.6 * abs(t) - 0.18)),
                finite("maximum", maximum(3), y -> max(y[0], max(y[1], y[2]))),
                finite("log barrier", logBarrier(2), each(t -> t > 1e-6 ? -log(t) : 14 - 1e6 * (t - 1e-6))),
                finite("entropy", negativeEntropy(2), each(t -> t > 0 ? t * log(t) : -WALL * t)),
                set(
                        "box",
                        box(new double[] {-1, 0.2}, new double[] {0.5, POSITIVE_INFINITY}),
                        y -> max(max(-1 - y[0], y[0] - 0.5), 0.2 - y[1])),
                set("orthant", orthant(2), y -> max(-y[0], -y[1])),
                set("half-space", halfSpace(new double[] {1, -2}, -0.5), y -> y[0] - 2 * y[1] + 0.5),
                set(
                        "polyhedron",
                        polyhedron(A, new double[] {1, 0.5, 0.2}),
                        y -> max(y[0] + 2 * y[1] - 1, max(0.5 * y[1] - y[0] - 0.5, 0.3 * y[0] - y[1] - 0.2))),
                set("l2 ball", l2Ball(2, 0.8), y -> length(y[0], y[1]) - 0.8),
                set("l1 ball", l1Ball(3, 1.5), y -> abs(y[0]) + abs(y[1]) + abs(y[2]) - 1.5),
                set("simplex", simplex(3, 2), y -> max(abs(y[0] + y[1] + y[2] - 2), -min(y[0], min(y[1], y[2])))),
                set("second-order cone", secondOrderCone(3), y -> length(y[1], y[2]) - y[0]),
                set("ordered", ordered(3), y -> max(y[0] - y[1], y[1] - y[2])),
                // Minus the lower eigenvalue.
                set(
                        "semi-definite cone",
                        semidefiniteCone(2),
                        y -> length((y[0] - y[2]) / 2, y[1] / sqrt(2)) - (y[0] + y[2]) / 2),
                finite("scale", scale(l2(2), 0.4), y -> 0.4 * length(y[0], y[1])),
                finite("shift", shift(l2(2), 1, -0.5), y -> length(y[0] - 1, y[1] + 0.5)),
                finite("linear", plusLinear(l2(2), 0.5, -1), y -> length(y[0], y[1]) + 0.5 * y[0] - y[1]),
                finite("quadratic", plusQuadratic(hinge(2), 2), each(t -> max(0, 1 - t) + t * t)),
                finite("blocks", blocks(hinge(1), l1(1)), y -> max(0, 1 - y[0]) + abs(y[1])),
                finite("select", select(hinge(1), 2, 1), y -> max(0, 1 - y[1])),
                finite("conjugate", conjugate(negativeEntropy(2)), each(t -> Math.exp(t - 1))),
                finite("envelope", envelope(orthant(2), 0.5), each(t -> min(0, t) * t)),
                finite("distance", distance(l2Ball(2, 0.8)), y -> max(0, length(y[0], y[1]) - 0.8)),
                finite(
                        "compose",
                        compose(l1(3), A),
                        y -> abs(y[0] + 2 * y[1]) + abs(0.5 * y[1] - y[0]) + abs(0.3 * y[0] - y[1])),
                finite(
                        "nested",
                        shift(compose(compose(maximum(3), A), new double[][] {{1, 1}, {0, 2}}), 1, 0),
                        y -> max(y[0] - 1 + 5 * y[1], max(1 - y[0], 0.3 * (y[0] - 1) - 1.7 * y[1]))),
                finite("sum", sum(l2(2), hinge(2)), y -> length(y[0], y[1]) + max(0, 1 - y[0]) + max(0, 1 - y[1])));
    }

    @ParameterizedTest
    @MethodSource("subjects")
    void agreesWithASearch(Subject subject) {
        Random random = new Random(1);
        int d = subject.g.dimension();
        int steps = d == 4 ? 44 : 64;
        for (int trial = 0; trial < (d == 4 ? 1 : d == 3 ? 4 : 12); trial++) {
            double[] x = random.doubles(d, -2, 2).toArray();
            double tau = random.nextDouble(0.2, 1.5);
            ToDoubleFunction<double[]> objective = y -> {
                double value = subject.formula.applyAsDouble(y) + WALL * max(0, subject.violation.applyAsDouble(y));
                for (int i = 0; i < d; i++) {
                    value += (y[i] - x[i]) * (y[i] - x[i]) / (2 * tau);
                }
                return value;
            };
            double[] naive = new double[d];
            search(objective, naive, 0, steps);
            double[] out = new double[d];
            double bound = subject.g.prox(x, tau, 0, out);
            // Each search leaves the value off by its last interval times the slope, and the objective is 1/τ-convex.
            double slope = subject.g.traits().isSet() ? 2 * WALL : 8;
            double accuracy = sqrt(2 * tau * d * slope * 2 * RANGE * Math.pow(GOLDEN, steps));
            assertThat(bound).isLessThan(1e-5);
            assertThat(Vectors.distance(out, naive)).isLessThanOrEqualTo(bound + accuracy);
            double[] point = subject.g.traits().isSet() || subject.g.value(x) < POSITIVE_INFINITY ? x : out;
            if (subject.violation.applyAsDouble(point) > 0) {
                assertThat(subject.g.value(point)).isInfinite();
            } else {
                assertThat(abs(subject.g.value(point) - subject.formula.applyAsDouble(point)))
                        .isLessThan(1e-12);
            }
        }
    }

    /** Minimises over the coordinates from this one on, and leaves the minimiser in y. */
    private static double search(ToDoubleFunction<double[]> objective, double[] y, int axis, int steps) {
        if (axis == y.length) {
            return objective.applyAsDouble(y);
        }
        DoubleUnaryOperator profile = t -> {
            y[axis] = t;
            return search(objective, y, axis + 1, steps);
        };
        double near = -RANGE;
        double far = RANGE;
        double best = near + (1 - GOLDEN) * (far - near);
        double least = profile.applyAsDouble(best);
        for (int step = 0; step < steps; step++) {
            double probe = best + (1 - GOLDEN) * (far - best);
            double value = profile.applyAsDouble(probe);
            if (value < least) {
                near = best;
                best = probe;
                least = value;
            } else {
                far = near;
                near = probe;
            }
        }
        return profile.applyAsDouble(best);
    }

    private static double length(double a, double b) {
        return sqrt(a * a + b * b);
    }
}
