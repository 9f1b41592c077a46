package org.ipla.checks.internal.function;

import static org.ipla.checks.internal.function.Problems.closedForm;
import static org.ipla.checks.internal.function.Problems.iterative;

import java.util.Arrays;
import java.util.List;
import org.ipla.prox.function.ConvexFunction;
import org.ipla.prox.function.ConvexFunctions;
import org.ipla.prox.internal.Vectors;

/** The norms, at points with zeros and ties. A subgradient is drawn from the whole subdifferential, often from its edge. */
final class PlantedNorms {
    static final List<Problems> ALL = List.of(
            closedForm("l1", PlantedNorms::l1),
            closedForm("l2", PlantedNorms::l2),
            closedForm("l-infinity", draw -> {
                double top = draw.whole(0, 1) * (draw.offset + 3 * draw.unit);
                double[] signs = draw.vector(i -> 2 * draw.whole(0, 1) - 1);
                int first = draw.whole(0, draw.dimension - 1);
                double[] y = draw.vector(i -> signs[i] * (i == first ? top : draw.within(0, top)));
                double[] shares = draw.shares(i -> Math.abs(y[i]) == top);
                double total = top == 0 ? draw.within(0, 1) : 1;
                return new Planted(
                        ConvexFunctions.lInfinity(y.length), y, draw.vector(i -> total * signs[i] * shares[i]));
            }),
            closedForm("group-norm", draw -> {
                Planted first = l2(draw);
                double last = draw.near(0);
                return new Planted(
                        ConvexFunctions.groupNorm(draw.dimension, 1),
                        join(first.y(), last),
                        join(first.w(), draw.sign(last)));
            }),
            closedForm("elastic-net", PlantedNorms::elasticNet),
            closedForm("nuclear-norm", draw -> {
                int rows = draw.whole(1, 3);
                int columns = draw.whole(1, 3);
                double[][] u = draw.reflection(rows);
                double[][] v = draw.reflection(columns);
                double[] y = new double[rows * columns];
                double[] w = new double[y.length];
                for (int k = 0; k < Math.min(rows, columns); k++) {
                    double[] left = u[k];
                    double[] right = v[k];
                    double[] outer = Vectors.of(y.length, at -> left[at / columns] * right[at % columns]);
                    double value = draw.whole(0, 2) * draw.unit;
                    Vectors.addScaled(y, value, outer, y);
                    Vectors.addScaled(w, draw.sign(value), outer, w);
                }
                return new Planted(ConvexFunctions.nuclearNorm(rows, columns), y, w);
            }),
            closedForm("total-variation", draw -> {
                double[] y = draw.vector(i -> draw.whole(0, 1) * draw.near(0));
                y[0] += draw.offset;
                Arrays.parallelPrefix(y, Double::sum);
                return new Planted(ConvexFunctions.totalVariation(y.length), y, variationSlope(draw, y));
            }),
            iterative("picture-variation", draw -> {
                int rows = draw.whole(1, 3);
                int columns = draw.whole(2, 3);
                double[] y = Vectors.of(rows * columns, i -> draw.offset + draw.whole(0, 1) * draw.near(0));
                double[] w = new double[y.length];
                for (int i = 0; i < y.length; i++) {
                    int right = (i + 1) % columns > 0 ? i + 1 : i;
                    int below = i + columns < y.length ? i + columns : i;
                    double[] gradient = {y[right] - y[i], y[below] - y[i]};
                    double[] p =
                            Vectors.times(Vectors.norm(gradient) > 0 ? 1 : draw.within(-1, 1), unitVector(gradient));
                    w[right] += p[0];
                    w[below] += p[1];
                    w[i] -= p[0] + p[1];
                }
                return new Planted(ConvexFunctions.totalVariation(rows, columns), y, w);
            }));

    private PlantedNorms() {}

    static Planted l1(DyadicNumbers draw) {
        double[] weights = draw.vector(i -> draw.whole(0, 3));
        double[] y = draw.vector(i -> draw.whole(0, 1) * draw.near(0));
        return new Planted(ConvexFunctions.weightedL1(weights), y, draw.vector(i -> weights[i] * draw.sign(y[i])));
    }

    static Planted l2(DyadicNumbers draw) {
        double[] v = draw.vector(i -> draw.near(0));
        ConvexFunction g = ConvexFunctions.l2(v.length);
        return draw.whole(0, 1) == 0
                ? new Planted(g, v, unitVector(v))
                : new Planted(g, new double[v.length], Vectors.times(draw.within(0, 1), unitVector(v)));
    }

    static Planted elasticNet(DyadicNumbers draw) {
        double[] y = draw.vector(i -> draw.whole(0, 1) * draw.near(0));
        double ridge = draw.whole(0, 3) / draw.unit;
        return new Planted(
                ConvexFunctions.elasticNet(y.length, 2, ridge),
                y,
                draw.vector(i -> 2 * draw.sign(y[i]) + ridge * y[i]));
    }

    static double[] variationSlope(DyadicNumbers draw, double[] y) {
        double[] p = Vectors.of(y.length + 1, k -> k == 0 || k == y.length ? 0 : draw.sign(y[k] - y[k - 1]));
        return draw.vector(i -> p[i] - p[i + 1]);
    }

    /** Returns v over its length, or the first axis for 0. */
    static double[] unitVector(double[] v) {
        double length = Math.sqrt(Arrays.stream(v).map(entry -> entry * entry).sum());
        return Vectors.of(v.length, i -> length > 0 ? v[i] / length : i == 0 ? 1 : 0);
    }

    static double[] join(double[] first, double... second) {
        return Vectors.of(first.length + second.length, i -> i < first.length ? first[i] : second[i - first.length]);
    }
}
