package org.ipla.experiments.benchmark;

import static java.lang.Double.POSITIVE_INFINITY;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ipla.prox.function.ConvexFunction;
import org.ipla.prox.function.ConvexFunctions;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Noise;

/** The time of each closed-form prox at two dimensions, and what it allocates at the larger. */
final class FunctionScaling {
    private static final int SMALL = 100_000;
    private static final int LARGE = 1_000_000;
    private static final int WARM_UP_ROUNDS = 5;
    private static final int ROUNDS = 9;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private static final List<Form> FORMS = List.of(
            new Form("ℓ₁", 12, ConvexFunctions::l1),
            new Form("ℓ₂", 12, ConvexFunctions::l2),
            new Form("ℓ∞", 15, d -> ConvexFunctions.scale(ConvexFunctions.lInfinity(d), d / 10.0)),
            new Form(
                    "groups of 10",
                    12,
                    d -> ConvexFunctions.groupNorm(
                            IntStream.generate(() -> 10).limit(d / 10).toArray())),
            new Form("elastic net", 12, d -> ConvexFunctions.elasticNet(d, 1, 1)),
            new Form("total variation", 12, ConvexFunctions::totalVariation),
            new Form("hinge", 12, ConvexFunctions::hinge),
            new Form("pinball", 12, d -> ConvexFunctions.pinball(d, 0.3)),
            new Form("dead zone", 12, d -> ConvexFunctions.deadZone(d, 0.5)),
            new Form("Huber", 12, d -> ConvexFunctions.huber(d, 0.5)),
            new Form("maximum", 15, d -> ConvexFunctions.scale(ConvexFunctions.maximum(d), d / 10.0)),
            new Form("log barrier", 12, ConvexFunctions::logBarrier),
            new Form("negative entropy", 12, ConvexFunctions::negativeEntropy),
            new Form("box", 12, d -> ConvexFunctions.box(Vectors.filled(d, -1), Vectors.filled(d, 1))),
            new Form("half-space", 12, d -> ConvexFunctions.halfSpace(Vectors.filled(d, 1), -d)),
            new Form("ℓ₂ ball", 12, d -> ConvexFunctions.l2Ball(d, 1)),
            new Form("ℓ₁ ball", 15, d -> ConvexFunctions.l1Ball(d, d / 10.0)),
            new Form("simplex", 15, d -> ConvexFunctions.simplex(d, d / 10.0)),
            new Form("second-order cone", 12, ConvexFunctions::secondOrderCone),
            new Form("ordered vectors", 12, ConvexFunctions::ordered));

    private FunctionScaling() {}

    /** The target is higher for those that rank their coordinates. */
    private record Form(String name, int target, IntFunction<ConvexFunction> factory) {}

    /** One function on equally many coordinates in all, whatever its dimension, so that no size has a cache to itself. */
    private static final class Timer {
        private final ConvexFunction[] functions;
        private final double[][] points;
        private double micros = POSITIVE_INFINITY;
        private long bytes = Long.MAX_VALUE;

        Timer(Form form, int dimension) {
            functions = Stream.generate(() -> form.factory.apply(dimension))
                    .limit(LARGE / dimension)
                    .toArray(ConvexFunction[]::new);
            points = new double[functions.length][dimension];
        }

        void round(boolean counts) {
            Noise noise = Noise.of(1, 1);
            for (double[] point : points) {
                noise.fillNormal(point);
            }
            long allocated = THREADS.getCurrentThreadAllocatedBytes();
            long began = THREADS.getCurrentThreadCpuTime();
            for (int k = 0; k < points.length; k++) {
                functions[k].prox(points[k], 0.5, 0, points[k]);
            }
            if (counts) {
                micros = Math.min(micros, (THREADS.getCurrentThreadCpuTime() - began) / 1e3 / points.length);
                bytes = Math.min(bytes, THREADS.getCurrentThreadAllocatedBytes() - allocated);
            }
        }
    }

    public static void main(String[] args) {
        Table table = new Table("a prox's time, d = 1e6 ÷ d = 1e5");
        long bytes = 0;
        for (Form form : FORMS) {
            Timer small = new Timer(form, SMALL);
            Timer large = new Timer(form, LARGE);
            for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
                small.round(round >= 0);
                large.round(round >= 0);
            }
            table.ratio(form.name, large.micros, small.micros, "µs", Target.atMost(form.target));
            bytes += large.bytes;
        }
        table.row("bytes that they all allocate", "d = 1e6", (double) bytes, Target.atMost(0));
    }
}
