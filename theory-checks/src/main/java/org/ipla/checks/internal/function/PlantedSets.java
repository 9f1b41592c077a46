package org.ipla.checks.internal.function;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.ipla.checks.internal.function.Problems.closedForm;
import static org.ipla.checks.internal.function.Problems.iterative;

import java.util.Arrays;
import java.util.List;
import org.ipla.prox.function.ConvexFunction;
import org.ipla.prox.function.ConvexFunctions;
import org.ipla.prox.internal.Vectors;

/** The sets, at points inside, on faces and in corners, each with a vector of the normal cone. */
final class PlantedSets {
    static final List<Problems> ALL = List.of(
            closedForm("box", PlantedSets::box),
            closedForm("orthant", PlantedSets::orthant),
            closedForm("half-space", draw -> {
                double[] y = draw.vector(i -> draw.near(draw.offset));
                double[] a = draw.vector(i -> i == 0 ? 3 : draw.whole(-2, 2));
                double gap = draw.whole(0, 1) * draw.unit;
                ConvexFunction g = ConvexFunctions.halfSpace(a, Vectors.dot(a, y) + gap);
                return new Planted(g, y, Vectors.times(gap == 0 ? draw.within(0, 2) : 0, a));
            }),
            closedForm("l2-ball", draw -> {
                double radius = draw.offset + 3 * draw.unit;
                double[] normal = PlantedNorms.unitVector(draw.vector(i -> draw.near(0)));
                double share = draw.whole(0, 1) == 0 ? 1 : draw.within(0, 1);
                double[] w = Vectors.times(share == 1 ? draw.within(0, 2) : 0, normal);
                return new Planted(ConvexFunctions.l2Ball(w.length, radius), Vectors.times(share * radius, normal), w);
            }),
            closedForm("l1-ball", draw -> {
                double radius = draw.offset + 3 * draw.unit;
                double share = draw.whole(0, 1) == 0 ? 1 : draw.within(0, 1);
                double[] shares = draw.shares(i -> true);
                double[] y = draw.vector(i -> (2 * draw.whole(0, 1) - 1) * share * radius * shares[i]);
                double level = share == 1 ? draw.within(0, 2) : 0;
                return new Planted(
                        ConvexFunctions.l1Ball(y.length, radius), y, draw.vector(i -> level * draw.sign(y[i])));
            }),
            closedForm("simplex", draw -> {
                // A total that is no binary fraction, so that a careless projection misses it.
                double total = draw.offset + 0.7 * draw.unit;
                double[] y = Vectors.times(total, draw.shares(i -> true));
                double level = draw.whole(-2, 2);
                double[] w = draw.vector(i -> level - (y[i] == 0 ? draw.within(0, 2) : 0));
                return new Planted(ConvexFunctions.simplex(y.length, total), y, w);
            }),
            closedForm("second-order-cone", draw -> {
                double[] v = PlantedNorms.unitVector(draw.vector(i -> draw.near(0)));
                double height = draw.whole(0, 2) * (draw.offset + draw.unit);
                double share = draw.whole(0, 1) == 0 ? 1 : draw.within(0, 1);
                double push = height == 0 || share == 1 ? draw.within(0, 2) : 0;
                return new Planted(
                        ConvexFunctions.secondOrderCone(v.length + 1),
                        PlantedNorms.join(new double[] {height}, Vectors.times(share * height, v)),
                        PlantedNorms.join(new double[] {-push}, Vectors.times(share * push, v)));
            }),
            closedForm("ordered", draw -> {
                double[] y = draw.vector(i -> draw.near(draw.offset));
                Arrays.sort(y);
                double[] p = Vectors.of(
                        y.length + 1, k -> k == 0 || k == y.length || y[k] > y[k - 1] ? 0 : draw.within(0, 2));
                return new Planted(ConvexFunctions.ordered(y.length), y, draw.vector(i -> p[i + 1] - p[i]));
            }),
            closedForm("semidefinite-cone", draw -> {
                int order = draw.whole(1, 3);
                double[] y = new double[order * (order + 1) / 2];
                double[] w = new double[y.length];
                for (double[] v : draw.reflection(order)) {
                    double value = draw.whole(0, 2) * draw.unit;
                    double push = value == 0 ? draw.within(-2, 0) : 0;
                    for (int i = 0, at = 0; i < order; i++) {
                        for (int j = 0; j <= i; j++, at++) {
                            double entry = v[i] * v[j] * Math.sqrt(i == j ? 1 : 2);
                            y[at] += value * entry;
                            w[at] += push * entry;
                        }
                    }
                }
                return new Planted(ConvexFunctions.semidefiniteCone(order), y, w);
            }),
            iterative("polyhedron", draw -> {
                double[] y = draw.vector(i -> draw.near(draw.offset));
                double[][] a = draw.matrix(draw.whole(2, 5));
                double[] b = new double[a.length];
                double[] w = new double[y.length];
                for (int i = 0; i < a.length; i++) {
                    a[i][0] = draw.whole(1, 2);
                    double gap = draw.whole(0, 2) * draw.unit;
                    b[i] = Vectors.dot(a[i], y) + gap;
                    Vectors.addScaled(w, gap == 0 ? draw.within(0, 2) : 0, a[i], w);
                }
                return new Planted(ConvexFunctions.polyhedron(a, b), y, w);
            }));

    private PlantedSets() {}

    static Planted box(DyadicNumbers draw) {
        double[] y = draw.vector(i -> draw.near(draw.offset));
        double[] low = draw.vector(i -> y[i] - gap(draw));
        double[] high = draw.vector(i -> y[i] + gap(draw));
        double[] w = draw.vector(i -> draw.within(y[i] == low[i] ? -2 : 0, y[i] == high[i] ? 2 : 0));
        return new Planted(ConvexFunctions.box(low, high), y, w);
    }

    static Planted orthant(DyadicNumbers draw) {
        double[] y = draw.vector(i -> Math.max(0, draw.near(0)));
        return new Planted(ConvexFunctions.orthant(y.length), y, draw.vector(i -> y[i] == 0 ? draw.within(-2, 0) : 0));
    }

    private static double gap(DyadicNumbers draw) {
        int kind = draw.whole(0, 3);
        return kind == 3 ? POSITIVE_INFINITY : kind == 2 ? draw.unit : 0;
    }
}
