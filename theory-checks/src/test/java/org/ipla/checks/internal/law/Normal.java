package org.ipla.checks.internal.law;

import static org.ipla.checks.internal.law.Fixtures.normalCdf;

import org.ipla.checks.internal.law.Figure.Divergence;
import org.ipla.checks.internal.law.Figure.Renyi;
import org.ipla.checks.internal.law.Summary.Quantity;

/** The textbook's figures of N(mean, sd²), against the target N(0, 1/a). */
record Normal(double a, double mean, double sd) {
    /** Returns the law after so many steps of x ↦ gx plus noise of this variance. */
    Normal after(double k, double g, double noise) {
        double kept = Math.pow(g * g, k);
        double variance = kept * sd * sd + noise * (1 - kept) / (1 - g * g);
        return new Normal(a, Double.isInfinite(k) ? 0 : mean * Math.pow(g, k), Math.sqrt(variance));
    }

    double of(Figure figure) {
        double ratio = a * sd * sd;
        double shift = a * mean * mean;
        if (figure instanceof Renyi renyi) {
            double q = renyi.order();
            double blend = q + (1 - q) * ratio;
            return (q * shift / blend - Math.log(ratio) - Math.log(blend) / (q - 1)) / 2;
        }
        if (figure instanceof Divergence) {
            return figure == Divergence.TV ? totalVariation() : a * (shift + Math.pow(ratio - 1, 2) / ratio);
        }
        double m = mean * mean;
        double v = sd * sd;
        return switch ((Quantity) figure) {
            case SECOND_MOMENT -> m + v;
            case FOURTH_MOMENT -> m * m + 6 * m * v + 3 * v * v;
            case SIXTH_MOMENT -> m * m * m + 15 * m * m * v + 45 * m * v * v + 15 * v * v * v;
            case KL -> (shift + ratio - 1 - Math.log(ratio)) / 2;
            case W2_SQUARED -> m + Math.pow(sd - 1 / Math.sqrt(a), 2);
        };
    }

    /** The densities cross at the roots of a quadratic, or half way if they have the same width. */
    private double totalVariation() {
        double m = mean * Math.sqrt(a);
        double s = sd * Math.sqrt(a);
        if (s == 1) {
            return 2 * normalCdf(Math.abs(m) / 2) - 1;
        }
        double root = s * Math.sqrt(m * m + 2 * (s * s - 1) * Math.log(s));
        double one = (m + root) / (1 - s * s);
        double other = (m - root) / (1 - s * s);
        return Math.abs(normalCdf(one) - normalCdf(other) - normalCdf((one - m) / s) + normalCdf((other - m) / s));
    }
}
