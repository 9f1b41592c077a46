package org.ipla.experiments.internal.reproduce;

import java.util.List;
import org.ipla.experiments.internal.picture.GreyScale;
import org.ipla.experiments.internal.picture.Picture;

/** A drawn picture with what deblurring finds hard and easy: a smooth sky, flat walls, small windows, thinning stripes. */
final class Phantom {
    private static final double[] ROOFS = {0.46, 0.3, 0.55, 0.2, 0.4, 0.6};
    private static final double[] WALLS = {70, 150, 105, 45, 170, 90};
    private static final double PAVEMENT = 0.8;

    private Phantom() {}

    static Picture draw(int side) {
        float[] levels = new float[side * side];
        for (int i = 0; i < levels.length; i++) {
            int row = i / side;
            levels[i] = (float) level((i % side + 0.5) / side, (row + 0.5) / side);
        }
        return new Picture(side, side, List.of(levels), GreyScale.STANDARD);
    }

    private static double level(double x, double y) {
        if (y > PAVEMENT) {
            boolean stripe = y > 0.84 && y < 0.96 && fraction(6 * x + 30 * x * x + 4 * y) < 0.5;
            return stripe ? 225 : 60;
        }
        int house = (int) (x * ROOFS.length);
        double across = fraction(x * ROOFS.length);
        double belowRoof = y - ROOFS[house] + (house % 2 == 0 ? 0.12 * (0.5 - Math.abs(across - 0.5)) : 0);
        if (belowRoof > 0) {
            double pane = fraction(across * (3 + house));
            boolean window = y > ROOFS[house] && pane > 0.3 && pane < 0.7 && fraction(y * (14 + 4 * house)) < 0.55;
            return window ? (WALLS[house] < 128 ? 230 : 25) : WALLS[house];
        }
        return StrictMath.hypot(x - 0.84, y - 0.17) < 0.07 ? 250 : 165 + 100 * y;
    }

    private static double fraction(double value) {
        return value - Math.floor(value);
    }
}
