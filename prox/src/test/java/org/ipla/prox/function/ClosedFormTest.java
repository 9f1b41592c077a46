package org.ipla.prox.function;

import static java.lang.Math.min;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ipla.prox.function.ConvexFunctions.box;
import static org.ipla.prox.function.ConvexFunctions.compose;
import static org.ipla.prox.function.ConvexFunctions.conjugate;
import static org.ipla.prox.function.ConvexFunctions.deadZone;
import static org.ipla.prox.function.ConvexFunctions.distance;
import static org.ipla.prox.function.ConvexFunctions.elasticNet;
import static org.ipla.prox.function.ConvexFunctions.envelope;
import static org.ipla.prox.function.ConvexFunctions.groupNorm;
import static org.ipla.prox.function.ConvexFunctions.halfSpace;
import static org.ipla.prox.function.ConvexFunctions.huber;
import static org.ipla.prox.function.ConvexFunctions.l1;
import static org.ipla.prox.function.ConvexFunctions.l1Ball;
import static org.ipla.prox.function.ConvexFunctions.l2Ball;
import static org.ipla.prox.function.ConvexFunctions.logBarrier;
import static org.ipla.prox.function.ConvexFunctions.orthant;
import static org.ipla.prox.function.ConvexFunctions.pinball;
import static org.ipla.prox.function.ConvexFunctions.plusLinear;
import static org.ipla.prox.function.ConvexFunctions.scale;
import static org.ipla.prox.function.ConvexFunctions.select;
import static org.ipla.prox.function.ConvexFunctions.shift;
import static org.ipla.prox.function.ConvexFunctions.simplex;
import static org.ipla.prox.function.ConvexFunctions.sum;
import static org.ipla.prox.function.ConvexFunctions.weightedL1;
import static org.ipla.prox.internal.Vectors.EPSILON;
import static org.junit.jupiter.api.Named.named;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.Vectors;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the checks of {@code ipla verify} do not reach: long vectors, extreme sizes, allocation and bad input. */
class ClosedFormTest {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private static Named<IntFunction<ConvexFunction>> form(String name, IntFunction<ConvexFunction> factory) {
        return named(name, factory);
    }

    static Stream<Named<IntFunction<ConvexFunction>>> forms() {
        return Stream.of(
                form("l1", ConvexFunctions::l1),
                form("l2", ConvexFunctions::l2),
                form("l-infinity", ConvexFunctions::lInfinity),
                form("groups", d -> groupNorm(d / 2, d - d / 2)),
                form("elastic net", d -> elasticNet(d, 1, 2)),
                form("total variation", ConvexFunctions::totalVariation),
                form("hinge", ConvexFunctions::hinge),
                form("pinball", d -> pinball(d, 0.3)),
                form("dead zone", d -> deadZone(d, 0.3)),
                form("Huber", d -> huber(d, 0.3)),
                form("maximum", ConvexFunctions::maximum),
                form("log barrier", ConvexFunctions::logBarrier),
                form("entropy", ConvexFunctions::negativeEntropy),
                form("orthant", ConvexFunctions::orthant),
                form("half-space", d -> halfSpace(Vectors.filled(d, -1), 0)),
                form("l2 ball", d -> l2Ball(d, 1)),
                form("l1 ball", d -> l1Ball(d, d / 10.0)),
                form("simplex", d -> simplex(d, d / 10.0)),
                form("second-order cone", ConvexFunctions::secondOrderCone),
                form("ordered", ConvexFunctions::ordered),
                form(
                        "rules",
                        d -> envelope(
                                conjugate(scale(
                                        plusLinear(distance(shift(orthant(d), new double[d])), new double[d]), 2)),
                                1)));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void allocatesNothing(IntFunction<ConvexFunction> factory) {
        ConvexFunction g = factory.apply(500);
        double[] x = new Random(1).doubles(500, -2, 2).toArray();
        double[] out = new double[x.length];
        long least = Long.MAX_VALUE;
        // The JVM allocates once where it links or compiles code, and a prox would every time.
        for (int window = 0; window < 8; window++) {
            long before = THREADS.getCurrentThreadAllocatedBytes();
            g.prox(x, 0.5, 0, out);
            g.value(out);
            least = min(least, THREADS.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(least).isZero();
    }

    /** The bound of a long vector is still near rounding, and a step from y back along x − y returns to y within it. */
    @ParameterizedTest
    @MethodSource("forms")
    void staysAccurateOnLongVectorsOfAnySize(IntFunction<ConvexFunction> factory) {
        int d = 5000;
        ConvexFunction g = factory.apply(d);
        Random random = new Random(1);
        for (double size : new double[] {1e-140, 1e-3, 1, 1e140}) {
            for (double offset : new double[] {0, 1e8}) {
                double[] x =
                        random.doubles(d, -2, 2).map(t -> size * (t + offset)).toArray();
                double tau = 30 * size;
                double[] y = new double[d];
                double bound = g.prox(x, tau, 0, y);
                double scale = Vectors.norm(x) + Vectors.norm(y);
                assertThat(bound).isLessThan(d * 16 * EPSILON * scale);
                assertThat(g.value(y)).isFinite();
                double[] halfway = Vectors.along(y, 0.5, Vectors.minus(x, y));
                double second = g.prox(halfway, tau / 2, 0, halfway);
                assertThat(Vectors.norm(Vectors.minus(halfway, y)))
                        .isLessThanOrEqualTo(second + 1.5 * bound + EPSILON * scale);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("forms")
    void letsNoNaNPass(IntFunction<ConvexFunction> factory) {
        ConvexFunction g = factory.apply(2);
        double[] x = {1, Double.NaN};
        assertThat(g.value(x)).isNaN();
        assertThatThrownBy(() -> g.prox(x, 1, 0, x)).isInstanceOf(NumericalException.class);
        assertThatThrownBy(() -> g.prox(new double[2], 0, 0, x)).hasMessageContaining("tau must be");
        assertThatThrownBy(() -> g.prox(new double[3], 1, 0, x)).hasMessageContaining("length 3");
    }

    @Test
    void refusesWhatIsNotConvexOrIsEmpty() {
        assertThatThrownBy(() -> weightedL1(1, -1)).hasMessageContaining("a weight");
        assertThatThrownBy(() -> scale(l1(1), -1)).hasMessageContaining("the weight");
        assertThatThrownBy(() -> scale(logBarrier(1), 0)).hasMessageContaining("may be infinite");
        assertThatThrownBy(() -> pinball(1, 1.5)).hasMessageContaining("the quantile");
        assertThatThrownBy(() -> box(new double[] {0, 2}, new double[] {1, 1})).hasMessageContaining("coordinate 2");
        assertThatThrownBy(() -> halfSpace(new double[2], 1)).hasMessageContaining("the normal");
        assertThatThrownBy(() -> distance(l1(2))).hasMessageContaining("needs a set");
        assertThatThrownBy(() -> sum(l1(2), l1(3))).hasMessageContaining("2 and 3");
        assertThatThrownBy(() -> compose(l1(2), new double[][] {{1, 2}, {3}})).hasMessageContaining("row 2");
        assertThatThrownBy(() -> select(l1(1), 2, 2)).hasMessageContaining("from 0 to 1");
    }
}
