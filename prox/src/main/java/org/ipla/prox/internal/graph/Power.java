package org.ipla.prox.internal.graph;

import org.ipla.prox.internal.formula.Curve;

/**
 * u raised to a constant.
 *
 * @param error bounds how far the exponent is from what the text says
 */
public record Power(double exponent, double error) implements Curve {
    public static final Power SQUARE = new Power(2);
    public static final Power INVERSE = new Power(-1);

    public Power(double exponent) {
        this(exponent, 0);
    }

    @Override
    public double value(double u) {
        return raised(u, exponent);
    }

    @Override
    public double slope(double u, double value) {
        return Step.times(exponent, raised(u, exponent - 1));
    }

    @Override
    public double curvature(double u, double value, double slope) {
        return Step.times(exponent * (exponent - 1), raised(u, exponent - 2));
    }

    @Override
    public boolean excludes(double u) {
        return exponent != Math.rint(exponent) && u < 0;
    }

    private static double raised(double base, double exponent) {
        if (exponent == 1 || exponent == 2 || exponent == 3 || exponent == 4) {
            double square = base * base;
            return exponent == 1 ? base : exponent == 2 ? square : exponent == 3 ? square * base : square * square;
        }
        return exponent == 0 ? 1 : Math.pow(base, exponent);
    }
}
