package org.ipla.checks.internal.law;

import org.ipla.checks.internal.law.Summary.Quantity;

/** Two numbers between which a figure lies. Its value is then their middle, and its error half their gap. */
record Bounds(double low, double high) {
    static Bounds of(Summary summary, Figure figure) {
        return around(summary.value(figure), summary.error(figure));
    }

    /** No figure is negative. */
    static Bounds around(double value, double error) {
        return error < Double.POSITIVE_INFINITY
                ? new Bounds(Math.max(0, value - error), value + error)
                : new Bounds(0, error);
    }

    /** Narrows bounds on TV by those of Le Cam, in the affinity exp(−R/2) with R of order 1/2, and of Pinsker. */
    Bounds ofTotalVariation(Summary law) {
        Bounds renyi = of(law, new Figure.Renyi(0.5));
        double pinsker = Math.sqrt(of(law, Quantity.KL).high / 2);
        return new Bounds(
                Math.max(low, -Math.expm1(-renyi.low / 2)),
                Math.min(high, Math.min(pinsker, Math.sqrt(-Math.expm1(-renyi.high)))));
    }

    double middle() {
        return high < Double.POSITIVE_INFINITY ? low / 2 + high / 2 : low;
    }

    double radius() {
        return low == high ? 0 : Math.abs(high - low) / 2;
    }
}
