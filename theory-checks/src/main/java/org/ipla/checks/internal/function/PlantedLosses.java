package org.ipla.checks.internal.function;

import static org.ipla.checks.internal.function.Problems.closedForm;

import java.util.Arrays;
import java.util.List;
import org.ipla.prox.function.ConvexFunctions;

/** The losses, on and beside their kinks. */
final class PlantedLosses {
    static final List<Problems> ALL = List.of(
            closedForm("hinge", draw -> {
                double[] y = draw.vector(i -> draw.near(1));
                double[] w = draw.vector(i -> y[i] == 1 ? draw.within(-1, 0) : y[i] < 1 ? -1 : 0);
                return new Planted(ConvexFunctions.hinge(y.length), y, w);
            }),
            closedForm("pinball", draw -> {
                double q = draw.within(0, 1);
                double[] y = draw.vector(i -> draw.whole(0, 1) * draw.near(0));
                double[] w = draw.vector(i -> q + (draw.sign(y[i]) - 1) / 2);
                return new Planted(ConvexFunctions.pinball(y.length, q), y, w);
            }),
            closedForm("dead-zone", draw -> {
                double width = draw.offset + draw.whole(0, 2) * draw.unit;
                double[] y = draw.vector(i -> draw.near(draw.whole(-1, 1) * width));
                // The function is (|y − width| + |y + width|)/2 − width.
                double[] w = draw.vector(i -> (draw.sign(y[i] - width) + draw.sign(y[i] + width)) / 2);
                return new Planted(ConvexFunctions.deadZone(y.length, width), y, w);
            }),
            closedForm("huber", PlantedLosses::huber),
            closedForm("maximum", PlantedLosses::maximum),
            closedForm("log-barrier", draw -> {
                double[] y = positive(draw);
                return new Planted(ConvexFunctions.logBarrier(y.length), y, draw.vector(i -> -1 / y[i]));
            }),
            closedForm("negative-entropy", draw -> {
                double[] y = positive(draw);
                return new Planted(ConvexFunctions.negativeEntropy(y.length), y, draw.vector(i -> 1 + Math.log(y[i])));
            }));

    private PlantedLosses() {}

    static Planted huber(DyadicNumbers draw) {
        double knee = draw.offset + draw.whole(1, 2) * draw.unit;
        double[] y = draw.vector(i -> draw.near(draw.whole(-1, 1) * knee));
        double[] w = draw.vector(i -> Math.abs(y[i]) <= knee ? y[i] : knee * Math.signum(y[i]));
        return new Planted(ConvexFunctions.huber(y.length, knee), y, w);
    }

    static Planted maximum(DyadicNumbers draw) {
        double[] y = draw.vector(i -> draw.near(-draw.offset));
        double top = Arrays.stream(y).max().orElseThrow();
        return new Planted(ConvexFunctions.maximum(y.length), y, draw.shares(i -> y[i] == top));
    }

    private static double[] positive(DyadicNumbers draw) {
        return draw.vector(i -> Math.scalb(draw.whole(1, 7) * draw.unit, draw.whole(-20, 5)));
    }
}
