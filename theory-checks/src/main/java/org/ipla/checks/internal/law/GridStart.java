package org.ipla.checks.internal.law;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.ipla.checks.internal.law.Domain.Interval;
import org.ipla.prox.NumericalException;

/** The law of X_0 in a reduction's coordinate: a point, plus isotropic normal noise with this standard deviation. */
record GridStart(double centre, double deviation) {
    static GridStart at(double point) {
        return new GridStart(point, 0);
    }

    boolean isPoint() {
        return deviation == 0;
    }

    double size() {
        return Math.abs(centre) + deviation;
    }

    /** Returns where all of its mass lies, but for 1e-20. */
    Interval reach(Geometry geometry) {
        if (isPoint()) {
            return new Interval(centre, centre);
        }
        double middle = geometry.centreAfterNoise(centre / deviation);
        double low = Math.max(geometry.lowestCoordinate(), (middle - Transition.REACH) * deviation);
        return new Interval(low, (middle + Transition.REACH) * deviation);
    }

    /** Returns the density of a start that is not a point. */
    Density on(Grid grid, Geometry geometry) {
        if (deviation < 1024 * Math.ulp(centre)) {
            throw new NumericalException("the start's standard deviation is lost in rounding beside its mean;"
                    + " start from the point itself");
        }
        Interval reach = reach(geometry);
        long first = grid.panelOf(reach.low());
        DoubleBinaryOperator density = geometry.densityAfterNoise();
        double[] masses = Transition.allocate(first, grid.panelOf(reach.high()) + 1);
        Arrays.setAll(
                masses,
                i -> grid.weight(first, i)
                        * density.applyAsDouble(centre / deviation, grid.node(first, i) / deviation));
        return new Density(grid, first, masses);
    }
}
