package org.ipla.checks.internal.law;

import org.hipparchus.special.Gamma;

/**
 * E Q^power for any real power, from the tilted whole moments of Q = |X|². With n whole and u = n − power in (1, 2),
 *
 * <pre>Q^power = ∫ t^u Q^n e^(−tQ) d(log t) / Γ(u),</pre>
 *
 * which the trapezoid rule integrates.
 */
final class NormMoment {
    /** Bounds the relative error of the rule, with its two ends. */
    static final double ERROR = 2e-13;

    // The integrand is analytic within π/2 of the axis, so this step errs by about exp(−π²/0.25).
    private static final double LOG_STEP = 0.25;
    // Below this value of tQ, the nodes are summed in closed form by four terms of the series of e^(−tQ).
    private static final double SERIES_BELOW = 1e-3;
    private static final int SERIES_TERMS = 4;
    private static final double NEGLIGIBLE = 1e-15;
    private static final int MAX_NODES = 600;

    /** The law of Q. */
    @FunctionalInterface
    interface Tilted {
        /** Returns E[Q^j e^(−rate·Q)] for j from 0 to n. */
        double[] moments(int n, double rate);
    }

    private NormMoment() {}

    /** Returns how far E|X|^order, which has this value, can move if X is shifted by this much. */
    static double changeUnder(double shift, double order, double value) {
        if (shift == 0 || order == 0) {
            return 0;
        }
        double norm = Math.pow(value, 1 / order);
        if (norm == 0) {
            return Math.pow(shift, order);
        }
        // Minkowski's inequality. Below order 1 it is an estimate, and the power's Hölder continuity is a bound.
        double change = value * Math.expm1(Math.max(1, order) * Math.log1p(shift / norm));
        return order < 1 ? Math.min(change, Math.pow(shift, order)) : change;
    }

    static double of(double power, Tilted law) {
        if (power == Math.rint(power)) {
            return law.moments((int) power, 0)[(int) power];
        }
        int n = (int) Math.ceil(power) + 1;
        double u = n - power;
        double[] plain = law.moments(n + SERIES_TERMS - 1, 0);
        if (plain[1] == 0) {
            return 0;
        }
        // The rates lie on one lattice, so that other orders can use what a law has computed for this one.
        double first = Math.floor(
                Math.log(SERIES_BELOW * plain[n + SERIES_TERMS - 2] / plain[n + SERIES_TERMS - 1]) / LOG_STEP);
        double lowest = Math.exp(first * LOG_STEP);
        double sum = 0;
        double coefficient = Math.pow(lowest, u);
        for (int j = 0; j < SERIES_TERMS; j++) {
            sum += coefficient * plain[n + j] / Math.expm1((u + j) * LOG_STEP);
            coefficient *= -lowest / (j + 1);
        }
        for (int node = 0; node < MAX_NODES && Double.isFinite(sum); node++) {
            double t = Math.exp((first + node) * LOG_STEP);
            double[] tilted = law.moments(n, t);
            double term = Math.pow(t, u) * tilted[n];
            sum += term;
            // What is left comes from Q below about 1/t.
            if (term + tilted[0] * Math.pow(t, -power) < NEGLIGIBLE * sum) {
                break;
            }
        }
        return sum * LOG_STEP / Gamma.gamma(u);
    }
}
