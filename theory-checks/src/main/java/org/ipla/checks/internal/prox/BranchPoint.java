package org.ipla.checks.internal.prox;

import java.util.function.UnaryOperator;
import org.ipla.prox.internal.Vectors;

/** Two points close together, between which a map is most likely to change its branch. */
record BranchPoint(double[] before, double[] after) {
    /**
     * Halves a segment again and again, keeping the half on which the map bends most. That bend stays as it is at a
     * jump, halves at a kink and falls to a quarter elsewhere, so the halves close in on any jump or kink that they meet.
     */
    static BranchPoint between(double[] from, double[] to, UnaryOperator<double[]> map, int halvings) {
        double[] whole = Vectors.minus(to, from);
        double low = 0;
        double quarter = 0.25;
        double[][] images = {map.apply(from), map.apply(Vectors.along(from, 0.5, whole)), map.apply(to)};
        for (int halving = 0; halving < halvings; halving++, quarter /= 2) {
            double[][] five = {
                images[0],
                map.apply(Vectors.along(from, low + quarter, whole)),
                images[1],
                map.apply(Vectors.along(from, low + 3 * quarter, whole)),
                images[2]
            };
            int kept = 0;
            for (int first = 1; first <= 2; first++) {
                kept = bend(five, first) > bend(five, kept) ? first : kept;
            }
            images = new double[][] {five[kept], five[kept + 1], five[kept + 2]};
            low += kept * quarter;
        }
        return new BranchPoint(Vectors.along(from, low, whole), Vectors.along(from, low + 4 * quarter, whole));
    }

    private static double bend(double[][] images, int first) {
        return Vectors.distance(
                Vectors.minus(images[first + 2], images[first + 1]), Vectors.minus(images[first + 1], images[first]));
    }
}
