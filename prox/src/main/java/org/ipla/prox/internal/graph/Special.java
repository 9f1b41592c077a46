package org.ipla.prox.internal.graph;

import org.hipparchus.special.Gamma;
import org.ipla.prox.internal.formula.Curve;

/** The functions that only a model may call, or that a stable form or a constraint brings in. */
public enum Special implements Curve {
    /** 1/(1 + exp(−u)). */
    SIGMOID,
    /** log(1 − exp u), for u &lt; 0. */
    LOG1MEXP,
    /** log Γ(u), for u &gt; 0. */
    LGAMMA,
    /** The leading terms of Stirling's series for log Γ(u) where u is large enough for it, and 0 for any other u &gt; 0. */
    STIRLING,
    /**
     * What the constraint u ≤ 0 adds to V: 0 where it holds, and +∞ elsewhere. It excludes no argument, since a projection
     * may land a rounding beyond the wall, and must still have a gradient.
     */
    WALL;

    private static final double LOG_HALF = Math.log(0.5);
    private static final double HALF_LOG_TWO_PI = Math.log(2 * Math.PI) / 2;
    private static final double[] BERNOULLI = {1 / 6.0, -1 / 30.0, 1 / 42.0, -1 / 30.0, 5 / 66.0, -691 / 2730.0, 7 / 6.0
    };
    /** From here on, the first term that the series leave out is below their rounding. */
    private static final double ASYMPTOTIC = 12;

    @Override
    public double value(double u) {
        return switch (this) {
            case SIGMOID -> 1 / (1 + Math.exp(-u));
            // Each form cancels on the other side of this point.
            case LOG1MEXP -> u > LOG_HALF ? Math.log(-StrictMath.expm1(u)) : StrictMath.log1p(-Math.exp(u));
            case LGAMMA -> logGamma(0, u);
            case STIRLING -> u < ASYMPTOTIC ? 0 : (u - 0.5) * Math.log(u) - u + HALF_LOG_TWO_PI;
            case WALL -> u <= 0 ? 0 : Double.POSITIVE_INFINITY;
        };
    }

    @Override
    public double slope(double u, double value) {
        return switch (this) {
            case SIGMOID -> u < 0 ? value * (1 - value) : value * value * Math.exp(-u);
            case LOG1MEXP -> -1 / StrictMath.expm1(-u);
            case LGAMMA -> logGamma(1, u);
            case STIRLING -> u < ASYMPTOTIC ? 0 : Math.log(u) - 0.5 / u;
            case WALL -> 0;
        };
    }

    @Override
    public double curvature(double u, double value, double slope) {
        return switch (this) {
            case SIGMOID -> slope * (1 - 2 * value);
            case LOG1MEXP -> slope * (1 - slope);
            case LGAMMA -> logGamma(2, u);
            case STIRLING -> u < ASYMPTOTIC ? 0 : (1 + 0.5 / u) / u;
            case WALL -> 0;
        };
    }

    @Override
    public boolean excludes(double u) {
        return this == LOG1MEXP ? u >= 0 : (this == LGAMMA || this == STIRLING) && u <= 0;
    }

    /** Returns a derivative by t of log Γ(t + c) − stirling(t), for c ≥ 0. The series is differenced term by term. */
    static double rising(int order, double t, double c) {
        double top = t + c;
        if (t < ASYMPTOTIC) {
            return logGamma(order, top);
        }
        double difference = switch (order) {
            case 0 -> (t - 0.5) * StrictMath.log1p(c / t) + c * (Math.log(top) - 1);
            case 1 -> StrictMath.log1p(c / t) + c / top / t / 2;
            default -> -c / top / t * (1 + (1 / t + 1 / top) / 2);
        };
        return difference + stirlingRemainder(order, top);
    }

    /** Returns log Γ, or ψ or ψ′ by recurrence and the asymptotic series. Hipparchus's are good to only about 1e-9. */
    private static double logGamma(int order, double u) {
        if (order == 0 || u <= 0) {
            return u <= 0 ? Double.NaN : Gamma.logGamma(u);
        }
        double sum = 0;
        double t = u;
        for (; t < ASYMPTOTIC; t++) {
            sum += order == 1 ? -1 / t : 1 / (t * t);
        }
        return sum + (order == 1 ? Math.log(t) - 0.5 / t : (1 + 0.5 / t) / t) + stirlingRemainder(order, t);
    }

    /** Returns log Γ(t) − (t − ½) log t + t − ½ log 2π, or its first or second derivative, for a large t. */
    private static double stirlingRemainder(int order, double t) {
        double inverse = 1 / t;
        double series = 0;
        for (int k = BERNOULLI.length; k > 0; k--) {
            series = series * inverse * inverse
                    + BERNOULLI[k - 1] / (order == 0 ? 2 * k * (2 * k - 1) : order == 1 ? -2 * k : 1);
        }
        return series * inverse * (order == 0 ? 1 : order == 1 ? inverse : inverse * inverse);
    }
}
