package org.ipla.prox.internal.graph;

import org.hipparchus.special.Gamma;
import org.ipla.prox.internal.formula.Curve;

/** The functions that only a model may call, or that a stable form brings in. */
public enum Special implements Curve {
    /** 1/(1 + exp(−u)). */
    SIGMOID,
    /** log(1 − exp u), for u &lt; 0. */
    LOG1MEXP,
    /** log Γ(u), for u &gt; 0. */
    LGAMMA;

    private static final double LOG_HALF = Math.log(0.5);
    private static final double[] BERNOULLI = {1 / 6.0, -1 / 30.0, 1 / 42.0, -1 / 30.0, 5 / 66.0, -691 / 2730.0, 7 / 6.0
    };
    /** From here on, the first term that the series leave out is below their rounding. */
    static final double ASYMPTOTIC = 12;

    @Override
    public double value(double u) {
        return switch (this) {
            case SIGMOID -> 1 / (1 + Math.exp(-u));
            // Each form cancels on the other side of this point.
            case LOG1MEXP -> u > LOG_HALF ? Math.log(-StrictMath.expm1(u)) : StrictMath.log1p(-Math.exp(u));
            case LGAMMA -> Gamma.logGamma(u);
        };
    }

    @Override
    public double slope(double u, double value) {
        return switch (this) {
            case SIGMOID -> u < 0 ? value * (1 - value) : value * value * Math.exp(-u);
            case LOG1MEXP -> -1 / StrictMath.expm1(-u);
            case LGAMMA -> u > 0 ? polygamma(0, u) : Double.NaN;
        };
    }

    @Override
    public double curvature(double u, double value, double slope) {
        return switch (this) {
            case SIGMOID -> slope * (1 - 2 * value);
            case LOG1MEXP -> slope * (1 - slope);
            case LGAMMA -> u > 0 ? polygamma(1, u) : Double.NaN;
        };
    }

    @Override
    public boolean excludes(double u) {
        return this == LOG1MEXP ? u >= 0 : this == LGAMMA && u <= 0;
    }

    /** Returns ψ or ψ′, by recurrence and the asymptotic series. Hipparchus's are good to only about 1e-9. */
    static double polygamma(int order, double u) {
        double sum = 0;
        double t = u;
        for (; t < ASYMPTOTIC; t++) {
            sum += order == 0 ? -1 / t : 1 / (t * t);
        }
        return sum + (order == 0 ? Math.log(t) - 0.5 / t : (1 + 0.5 / t) / t) + stirlingRemainder(order + 1, t);
    }

    /** Returns log Γ(t) − (t − ½) log t + t − ½ log 2π, or its first or second derivative, for a large t. */
    static double stirlingRemainder(int order, double t) {
        double inverse = 1 / t;
        double series = 0;
        for (int k = BERNOULLI.length; k > 0; k--) {
            series = series * inverse * inverse
                    + BERNOULLI[k - 1] / (order == 0 ? 2 * k * (2 * k - 1) : order == 1 ? -2 * k : 1);
        }
        return series * inverse * (order == 0 ? 1 : order == 1 ? inverse : inverse * inverse);
    }
}
