package org.ipla.checks.internal.function;

import static org.ipla.checks.internal.function.Problems.closedForm;
import static org.ipla.checks.internal.function.Problems.iterative;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ipla.prox.function.ConvexFunction;
import org.ipla.prox.function.ConvexFunctions;
import org.ipla.prox.internal.Vectors;

/** The rules, each applied to a planted problem by the calculus of subgradients. */
final class PlantedRules {
    private static final List<Function<DyadicNumbers, Planted>> BASES = List.of(
            PlantedNorms::l1, PlantedSets::box, PlantedNorms::elasticNet, PlantedLosses::maximum, PlantedLosses::huber);

    static final List<Problems> ALL = List.of(
            closedForm("scale", draw -> {
                Planted of = base(draw);
                double weight = Math.scalb(3.0, draw.whole(-10, 10));
                return new Planted(ConvexFunctions.scale(of.g(), weight), of.y(), Vectors.times(weight, of.w()));
            }),
            closedForm("shift", draw -> {
                Planted of = base(draw);
                double[] centre = draw.vector(i -> draw.near(2 * draw.offset));
                return new Planted(ConvexFunctions.shift(of.g(), centre), Vectors.along(of.y(), 1, centre), of.w());
            }),
            closedForm("plus-linear", draw -> {
                Planted of = base(draw);
                double[] slope = draw.vector(i -> draw.whole(-3, 3));
                return new Planted(ConvexFunctions.plusLinear(of.g(), slope), of.y(), Vectors.along(of.w(), 1, slope));
            }),
            closedForm("plus-quadratic", draw -> {
                Planted of = base(draw);
                double curvature = draw.whole(1, 3) / draw.unit;
                return new Planted(
                        ConvexFunctions.plusQuadratic(of.g(), curvature),
                        of.y(),
                        Vectors.along(of.w(), curvature, of.y()));
            }),
            closedForm("blocks", draw -> {
                Planted first = base(draw);
                Planted second = base(draw);
                return new Planted(
                        ConvexFunctions.blocks(first.g(), second.g()),
                        PlantedNorms.join(first.y(), second.y()),
                        PlantedNorms.join(first.w(), second.w()));
            }),
            // The function reads the coordinates backward, and leaves one out.
            closedForm("select", draw -> {
                Planted of = base(draw);
                int d = draw.dimension;
                return new Planted(
                        ConvexFunctions.select(
                                of.g(),
                                d + 1,
                                IntStream.range(0, d).map(i -> d - i).toArray()),
                        Vectors.of(d + 1, i -> i == 0 ? draw.unit : of.y()[d - i]),
                        Vectors.of(d + 1, i -> i == 0 ? 0 : of.w()[d - i]));
            }),
            closedForm("conjugate", draw -> {
                Planted of = base(draw);
                return new Planted(ConvexFunctions.conjugate(of.g()), of.w(), of.y());
            }),
            closedForm("envelope", draw -> {
                Planted of = base(draw);
                double smoothing = Math.scalb(3 * draw.unit, draw.whole(-6, 6));
                return new Planted(
                        ConvexFunctions.envelope(of.g(), smoothing), Vectors.along(of.y(), smoothing, of.w()), of.w());
            }),
            closedForm("distance", draw -> {
                Planted of = PlantedSets.box(draw);
                double away = draw.whole(0, 1) * draw.unit;
                double length = Vectors.norm(of.w()) == 0 ? 0 : away > 0 ? 1 : draw.within(0, 1);
                double[] w = Vectors.times(length, PlantedNorms.unitVector(of.w()));
                return new Planted(ConvexFunctions.distance(of.g()), Vectors.along(of.y(), away, of.w()), w);
            }),
            // Least absolute deviations, with some residuals at 0.
            iterative("compose", draw -> {
                double[] y = draw.vector(i -> draw.near(draw.offset));
                double[][] a = draw.matrix(draw.whole(1, 5));
                double[] b = new double[a.length];
                double[] w = new double[y.length];
                for (int i = 0; i < a.length; i++) {
                    double residual = draw.whole(0, 1) * draw.near(0);
                    b[i] = Vectors.dot(a[i], y) - residual;
                    Vectors.addScaled(w, draw.sign(residual), a[i], w);
                }
                return new Planted(
                        ConvexFunctions.compose(ConvexFunctions.shift(ConvexFunctions.l1(b.length), b), a), y, w);
            }),
            // A fused lasso, with or without a wall.
            iterative("sum", draw -> {
                Planted of = draw.whole(0, 1) == 0 ? PlantedSets.orthant(draw) : PlantedNorms.l1(draw);
                double[] w = Vectors.along(of.w(), 1, PlantedNorms.variationSlope(draw, of.y()));
                ConvexFunction g = ConvexFunctions.sum(
                        ConvexFunctions.totalVariation(w.length), of.g(), ConvexFunctions.l1(w.length));
                return new Planted(g, of.y(), draw.vector(i -> w[i] + draw.sign(of.y()[i])));
            }));

    private PlantedRules() {}

    private static Planted base(DyadicNumbers draw) {
        return BASES.get(draw.whole(0, BASES.size() - 1)).apply(draw);
    }
}
