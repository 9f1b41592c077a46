package org.ipla.checks.internal.law;

import org.hipparchus.special.Gamma;
import org.ipla.prox.internal.Vectors;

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

    private static final int POWER_TERMS = 64;
    private static final double NEGLIGIBLE = 1e-17;

    private final double order;
    private final double logGamma;
    private final double[] ratios;
    /** Debye's series is a polynomial in unit/s, which is at most 1. */
    private final double unit;

    private final double[] debye;
    /** Entry e is how many of its terms count at arguments below 2^(1 − e). */
    private final int[] lengths = new int[Double.SIZE];

    NoncentralChi(int dimension) {
        order = dimension / 2.0 - 1;
        logGamma = Gamma.logGamma(order + 1);
        ratios = Vectors.of(POWER_TERMS, k -> 1 / (4 * (k + 1) * (order + k + 1)));
        unit = Math.max(order, DEBYE_FROM);
        // DLMF 10.41.3, regrouped in powers of 1/s, which keeps it valid down to ν = 0.
        // The highest power is 3k, and the terms are summed in pairs.
        debye = new double[3 * DEBYE.length - 1];
        double size = 1;
        for (int k = 0; k < DEBYE.length; k++, size /= unit) {
            double power = size;
            for (int j = 0; j <= k; j++, power *= order / unit * (order / unit)) {
                debye[k + 2 * j] += DEBYE[k][j] * power;
            }
        }

        int length = debye.length;
        for (int e = 0; e < lengths.length; e++) {
            while (Math.scalb(Math.abs(debye[length - 1]), Math.min(0, 1 - e) * (length - 1)) < NEGLIGIBLE) {
                length--;
            }
            lengths[e] = length + length % 2;
        }
    }

    double density(double p, double r) {
        double z = r * p;
        double s = Math.sqrt(order * order + z * z);
        if (s < DEBYE_FROM) {
            return r * Math.exp(order * Math.log(r * r / 2) - (r * r + p * p) / 2 - logGamma) * powerSeries(z);
        }
        double exponent = -(r - p) * (r - p) / 2 + order * order / (s + z) + order * Math.log(r * r / (order + s));
        return r * Math.exp(exponent) * debyeSeries(unit / s) / Math.sqrt(2 * Math.PI * s);
    }

    /** DLMF 10.25.2, scaled to begin with 1. Below z = 25 it needs at most 42 terms. */
    private double powerSeries(double z) {
        double sum = 1;
        double term = 1;
        for (int k = 0; term > NEGLIGIBLE * sum; k++) {
            term *= z * z * ratios[k];
            sum += term;
        }
        return sum;
    }

    /** The even and the odd powers are summed apart, so that the processor can work on both at once. */
    private double debyeSeries(double w) {
        double even = 0;
        double odd = 0;
        for (int n = lengths[Math.max(0, Math.min(lengths.length - 1, -Math.getExponent(w)))] - 2; n >= 0; n -= 2) {
            even = even * (w * w) + debye[n];
            odd = odd * (w * w) + debye[n + 1];
        }
        return even + w * odd;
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
