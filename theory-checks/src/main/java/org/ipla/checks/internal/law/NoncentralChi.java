package org.ipla.checks.internal.law;

import org.hipparchus.special.Gamma;

/**
 * The density of |p + Z|, with Z standard normal in d ≥ 2 dimensions:
 *
 * <pre>r (r/p)^ν exp(−(r² + p²)/2) I_ν(rp),   ν = d/2 − 1.</pre>
 *
 * Each factor alone overflows for large d or p, so the Bessel function's leading terms are merged with the others.
 */
final class NoncentralChi {
    // From here on, twelve terms of Debye's expansion in 1/√(ν² + z²) leave an error below 1e-13.
    private static final double DEBYE_FROM = 25;
    private static final double[][] DEBYE = debyePolynomials(12);

    private NoncentralChi() {}

    static double density(int dimension, double p, double r) {
        double order = dimension / 2.0 - 1;
        double z = r * p;
        double s = Math.sqrt(order * order + z * z);
        if (s < DEBYE_FROM) {
            double exponent = order * Math.log(r * r / 2) - (r * r + p * p) / 2 - Gamma.logGamma(order + 1);
            return r * Math.exp(exponent) * powerSeries(order, z);
        }
        double exponent = -(r - p) * (r - p) / 2 + order * order / (s + z) + order * Math.log(r * r / (order + s));
        return r * Math.exp(exponent) * debyeSeries(order / s, s) / Math.sqrt(2 * Math.PI * s);
    }

    /** DLMF 10.25.2, scaled to begin with 1. */
    private static double powerSeries(double order, double z) {
        double sum = 1;
        double term = 1;
        for (int k = 1; term > 1e-17 * sum; k++) {
            term *= z * z / (4 * k * (order + k));
            sum += term;
        }
        return sum;
    }

    /** DLMF 10.41.3, regrouped in powers of 1/s, which keeps it valid down to ν = 0. */
    private static double debyeSeries(double t, double s) {
        double sum = 0;
        for (int k = s > 5000 ? 3 : s > 200 ? 6 : DEBYE.length - 1; k >= 0; k--) {
            double polynomial = 0;
            for (int j = k; j >= 0; j--) {
                polynomial = polynomial * (t * t) + DEBYE[k][j];
            }
            sum = sum / s + polynomial;
        }
        return sum;
    }

    /** Entry [k][j] is the coefficient of t^(k + 2j) in U_k(t), by the recurrence DLMF 10.41.9. */
    private static double[][] debyePolynomials(int last) {
        double[][] coefficients = new double[last + 1][last + 1];
        coefficients[0][0] = 1;
        for (int k = 0; k < last; k++) {
            for (int j = 0; j <= k; j++) {
                double n = k + 2.0 * j;
                coefficients[k + 1][j] += coefficients[k][j] * (n / 2 + 1 / (8 * (n + 1)));
                coefficients[k + 1][j + 1] -= coefficients[k][j] * (n / 2 + 5 / (8 * (n + 3)));
            }
        }
        return coefficients;
    }
}
