package org.ipla.checks.internal.function;

import java.util.Arrays;
import org.ipla.prox.function.ConvexFunctions;

/** The losses, on and beside their kinks. */
final class PlantedLosses {
    private PlantedLosses() {}

    static Planted hinge(DyadicNumbers draw) {
        double[] y = draw.vector(i -> draw.near(1));
        double[] w = draw.vector(i -> y[i] == 1 ? draw.within(-1, 0) : y[i] < 1 ? -1 : 0);
        return new Planted(ConvexFunctions.hinge(y.length), y, w);
    }

    static Planted pinball(DyadicNumbers draw) {
        double q = draw.within(0, 1);
        double[] y = draw.vector(i -> draw.whole(0, 1) * draw.near(0));
        double[] w = draw.vector(i -> q + (PlantedNorms.sign(draw, y[i]) - 1) / 2);
        return new Planted(ConvexFunctions.pinball(y.length, q), y, w);
    }

    static Planted deadZone(DyadicNumbers draw) {
        double width = draw.offset + draw.whole(0, 2) * draw.unit;
        double[] y = draw.vector(i -> draw.near(draw.whole(-1, 1) * width));
        // The function is (|y − width| + |y + width|)/2 − width.
        double[] w =
                draw.vector(i -> (PlantedNorms.sign(draw, y[i] - width) + PlantedNorms.sign(draw, y[i] + width)) / 2);
        return new Planted(ConvexFunctions.deadZone(y.length, width), y, w);
    }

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

    static Planted logBarrier(DyadicNumbers draw) {
        double[] y = positive(draw);
        return new Planted(ConvexFunctions.logBarrier(y.length), y, draw.vector(i -> -1 / y[i]));
    }

    static Planted negativeEntropy(DyadicNumbers draw) {
        double[] y = positive(draw);
        return new Planted(ConvexFunctions.negativeEntropy(y.length), y, draw.vector(i -> 1 + Math.log(y[i])));
    }

    private static double[] positive(DyadicNumbers draw) {
        return draw.vector(i -> Math.scalb(draw.whole(1, 7) * draw.unit, draw.whole(-20, 5)));
    }
}
