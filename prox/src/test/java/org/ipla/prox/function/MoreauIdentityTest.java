package org.ipla.prox.function;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.lang.Math.abs;
import static java.lang.Math.log;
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
import static org.ipla.prox.function.ConvexFunctions.hinge;
import static org.ipla.prox.function.ConvexFunctions.huber;
import static org.ipla.prox.function.ConvexFunctions.l1;
import static org.ipla.prox.function.ConvexFunctions.l1Ball;
import static org.ipla.prox.function.ConvexFunctions.l2;
import static org.ipla.prox.function.ConvexFunctions.l2Ball;
import static org.ipla.prox.function.ConvexFunctions.lInfinity;
import static org.ipla.prox.function.ConvexFunctions.logBarrier;
import static org.ipla.prox.function.ConvexFunctions.maximum;
import static org.ipla.prox.function.ConvexFunctions.nuclearNorm;
import static org.ipla.prox.function.ConvexFunctions.ordered;
import static org.ipla.prox.function.ConvexFunctions.orthant;
import static org.ipla.prox.function.ConvexFunctions.pinball;
import static org.ipla.prox.function.ConvexFunctions.plusLinear;
import static org.ipla.prox.function.ConvexFunctions.plusQuadratic;
import static org.ipla.prox.function.ConvexFunctions.scale;
import static org.ipla.prox.function.ConvexFunctions.secondOrderCone;
import static org.ipla.prox.function.ConvexFunctions.semidefiniteCone;
import static org.ipla.prox.function.ConvexFunctions.shift;
import static org.ipla.prox.function.ConvexFunctions.simplex;
import static org.ipla.prox.function.ConvexFunctions.sum;
import static org.ipla.prox.function.ConvexFunctions.totalVariation;
import static org.ipla.prox.internal.Vectors.EPSILON;
import static org.junit.jupiter.api.Named.named;

import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ipla.prox.internal.Vectors;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** x = prox of τg at x + τ · prox of g* over τ at x/τ. The conjugates are those of Beck (2017), section 4.4. */
class MoreauIdentityTest {
    private static final int D = 6;

    private record Pair(ConvexFunction g, ConvexFunction conjugate) {}

    private static ConvexFunction interval(double low, double high) {
        return box(Vectors.filled(D, low), Vectors.filled(D, high));
    }

    /** A self-dual cone's indicator has that of its negative as its conjugate. */
    private static Pair selfDual(ConvexFunction cone) {
        return new Pair(cone, compose(cone, matrix(D, (i, j) -> i.equals(j) ? -1 : 0)));
    }

    private static double[][] matrix(int rows, BinaryOperator<Integer> entry) {
        return IntStream.range(0, rows)
                .mapToObj(i -> IntStream.range(0, D)
                        .mapToDouble(j -> entry.apply(i, j))
                        .toArray())
                .toArray(double[][]::new);
    }

    static Stream<Named<Pair>> pairs() {
        double[] ones = Vectors.filled(D, 1);
        // The running sums lie in an interval, and the last is 0.
        double[][] sums = matrix(D, (i, j) -> j <= i ? 1 : 0);
        double[] limits = {1, 1, 1, 1, 1, 0};
        double[] open = Vectors.filled(D, POSITIVE_INFINITY);
        open[D - 1] = 0;
        return Stream.of(
                named("l1", new Pair(l1(D), interval(-1, 1))),
                named("l2", new Pair(l2(D), l2Ball(D, 1))),
                named("l-infinity", new Pair(lInfinity(D), l1Ball(D, 1))),
                named("groups", new Pair(groupNorm(2, 4), blocks(l2Ball(2, 1), l2Ball(4, 1)))),
                named("elastic net", new Pair(elasticNet(D, 2, 3), envelope(interval(-2, 2), 3))),
                named("nuclear, of one row", new Pair(nuclearNorm(1, D), l2Ball(D, 1))),
                named(
                        "total variation",
                        new Pair(totalVariation(D), compose(box(Vectors.times(-1, limits), limits), sums))),
                named("hinge", new Pair(hinge(D), plusLinear(interval(-1, 0), ones))),
                named("pinball", new Pair(pinball(D, 0.25), interval(-0.75, 0.25))),
                named("dead zone", new Pair(deadZone(D, 2), sum(scale(l1(D), 2), interval(-1, 1)))),
                named("Huber", new Pair(huber(D, 2), plusQuadratic(interval(-2, 2), 1))),
                named("maximum", new Pair(maximum(D), simplex(D, 1))),
                named("orthant", new Pair(orthant(D), interval(NEGATIVE_INFINITY, 0))),
                named("second-order cone", selfDual(secondOrderCone(D))),
                named("semi-definite cone", selfDual(semidefiniteCone(3))),
                named("ordered", new Pair(ordered(D), compose(box(new double[D], open), sums))),
                named("shift", new Pair(shift(l2(D), ones), plusLinear(l2Ball(D, 1), ones))),
                named("distance", new Pair(distance(interval(-1, 1)), sum(l1(D), l2Ball(D, 1)))));
    }

    @ParameterizedTest
    @MethodSource("pairs")
    void holdsWithinBothBounds(Pair pair) {
        Random random = new Random(1);
        for (int trial = 0; trial < 25; trial++) {
            double tau = Math.scalb(1.0, random.nextInt(-12, 13));
            double[] x = random.doubles(D, -3, 3)
                    .map(t -> t * (random.nextBoolean() ? tau : 1))
                    .toArray();
            double[] y = new double[D];
            double[] p = Vectors.times(1 / tau, x);
            double error = pair.g.prox(x, tau, 0, y) + tau * pair.conjugate.prox(p, 1 / tau, 0, p);
            assertThat(error).isLessThan(1e-5 * (1 + tau));
            assertThat(Vectors.distance(Vectors.along(y, tau, p), x))
                    .isLessThanOrEqualTo(error + EPSILON * Vectors.norm(x));
        }
    }

    /** The conjugate of −log x is −1 − log(−x), so the two proxes are the roots of one quadratic. */
    @Test
    void holdsForTheLogBarrier() {
        for (double x : new double[] {-1e6, -2, 0, 1e-3, 7e8}) {
            double[] y = {x};
            double[] p = {-x / 4};
            double error = logBarrier(1).prox(y, 4, 0, y) + 4 * logBarrier(1).prox(p, 0.25, 0, p);
            assertThat(abs(y[0] - 4 * p[0] - x)).isLessThanOrEqualTo(error);
        }
    }

    @Test
    void theValueOfAConjugateIsItsSupremum() {
        assertThat(conjugate(l1(2)).value(new double[] {0.5, -1})).isZero();
        assertThat(conjugate(l1(2)).value(new double[] {0.5, -1.000001})).isInfinite();
        assertThat(conjugate(logBarrier(1)).value(new double[] {0})).isInfinite();
        assertThat(abs(conjugate(logBarrier(1)).value(new double[] {-3}) + 1 + log(3)))
                .isLessThan(1e-14);
        assertThat(abs(conjugate(shift(l2Ball(2, 2), 1e6, 0)).value(new double[] {3, 4}) - 3000010))
                .isLessThan(1e-8);
    }
}
