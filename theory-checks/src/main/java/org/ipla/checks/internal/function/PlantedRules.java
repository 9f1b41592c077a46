package org.ipla.checks.internal.function;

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

    private PlantedRules() {}

    static Planted scale(DyadicNumbers draw) {
        Planted of = base(draw);
        double weight = Math.scalb(3.0, draw.whole(-10, 10));
        return new Planted(ConvexFunctions.scale(of.g(), weight), of.y(), Vectors.times(weight, of.w()));
    }

    static Planted shift(DyadicNumbers draw) {
        Planted of = base(draw);
        double[] centre = draw.vector(i -> draw.near(2 * draw.offset));
        return new Planted(ConvexFunctions.shift(of.g(), centre), Vectors.along(of.y(), 1, centre), of.w());
    }

    static Planted plusLinear(DyadicNumbers draw) {
        Planted of = base(draw);
        double[] slope = draw.vector(i -> draw.whole(-3, 3));
        return new Planted(ConvexFunctions.plusLinear(of.g(), slope), of.y(), Vectors.along(of.w(), 1, slope));
    }

    static Planted plusQuadratic(DyadicNumbers draw) {
        Planted of = base(draw);
        double curvature = draw.whole(1, 3) / draw.unit;
        return new Planted(
                ConvexFunctions.plusQuadratic(of.g(), curvature), of.y(), Vectors.along(of.w(), curvature, of.y()));
    }

    static Planted blocks(DyadicNumbers draw) {
        Planted first = base(draw);
        Planted second = base(draw);
        return new Planted(
                ConvexFunctions.blocks(first.g(), second.g()),
                PlantedNorms.join(first.y(), second.y()),
                PlantedNorms.join(first.w(), second.w()));
    }

    /** The function reads the coordinates backward, and leaves one out. */
    static Planted select(DyadicNumbers draw) {
        Planted of = base(draw);
        int d = draw.dimension;
        return new Planted(
                ConvexFunctions.select(
                        of.g(), d + 1, IntStream.range(0, d).map(i -> d - i).toArray()),
                DyadicNumbers.vector(d + 1, i -> i == 0 ? draw.unit : of.y()[d - i]),
                DyadicNumbers.vector(d + 1, i -> i == 0 ? 0 : of.w()[d - i]));
    }

    static Planted conjugate(DyadicNumbers draw) {
        Planted of = base(draw);
        return new Planted(ConvexFunctions.conjugate(of.g()), of.w(), of.y());
    }

    static Planted envelope(DyadicNumbers draw) {
        Planted of = base(draw);
        double smoothing = Math.scalb(3 * draw.unit, draw.whole(-6, 6));
        return new Planted(
                ConvexFunctions.envelope(of.g(), smoothing), Vectors.along(of.y(), smoothing, of.w()), of.w());
    }

    static Planted distance(DyadicNumbers draw) {
        Planted of = PlantedSets.box(draw);
        double away = draw.whole(0, 1) * draw.unit;
        double length = Vectors.norm(of.w()) == 0 ? 0 : away > 0 ? 1 : draw.within(0, 1);
        double[] w = Vectors.times(length, PlantedNorms.unitVector(of.w()));
        return new Planted(ConvexFunctions.distance(of.g()), Vectors.along(of.y(), away, of.w()), w);
    }

    /** Least absolute deviations, with some residuals at 0. */
    static Planted compose(DyadicNumbers draw) {
        double[] y = draw.vector(i -> draw.near(draw.offset));
        double[][] a = draw.matrix(draw.whole(1, 5));
        double[] b = new double[a.length];
        double[] w = new double[y.length];
        for (int i = 0; i < a.length; i++) {
            double residual = draw.whole(0, 1) * draw.near(0);
            b[i] = Vectors.dot(a[i], y) - residual;
            Vectors.addScaled(w, PlantedNorms.sign(draw, residual), a[i], w);
        }
        return new Planted(ConvexFunctions.compose(ConvexFunctions.shift(ConvexFunctions.l1(b.length), b), a), y, w);
    }

    /** A fused lasso, with or without a wall. */
    static Planted sum(DyadicNumbers draw) {
        Planted of = draw.whole(0, 1) == 0 ? PlantedSets.orthant(draw) : PlantedNorms.l1(draw);
        double[] w = Vectors.along(of.w(), 1, PlantedNorms.variationSlope(draw, of.y()));
        ConvexFunction g =
                ConvexFunctions.sum(ConvexFunctions.totalVariation(w.length), of.g(), ConvexFunctions.l1(w.length));
        return new Planted(g, of.y(), draw.vector(i -> w[i] + PlantedNorms.sign(draw, of.y()[i])));
    }

    private static Planted base(DyadicNumbers draw) {
        return BASES.get(draw.whole(0, BASES.size() - 1)).apply(draw);
    }
}
