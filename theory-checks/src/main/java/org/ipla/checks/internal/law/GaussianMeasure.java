package org.ipla.checks.internal.law;

import org.hipparchus.special.Gamma;
import org.hipparchus.util.CombinatoricsUtils;

/**
 * A Gaussian that is diagonal in the eigenbasis of the target's precision.
 *
 * @param precisions the target's eigenvalues a
 * @param means measured from the minimiser
 * @param excesses a·variance − 1, kept beside the variances since it cancels when they are near the target's
 */
public record GaussianMeasure(double[] precisions, double[] means, double[] variances, double[] excesses)
        implements Measure {
    // The integrand of a fractional moment is analytic within π/2 of the axis, so this step errs by exp(−π²/0.25).
    private static final double LOG_STEP = 0.25;

    @Override
    public double moment(double m) {
        double power = m / 2;
        if (power == Math.rint(power)) {
            return tiltedMoment((int) power, 0);
        }
        double scale = tiltedMoment(1, 0);
        if (scale == 0) {
            return 0;
        }
        // With Q = |X|² and u in (1, 2): Q^(−u) = ∫ t^(u−1) e^(−tQ) dt / Γ(u), by the trapezoid rule in log t.
        int whole = (int) Math.ceil(power) + 1;
        double u = whole - power;
        double sum = 0;
        for (int node = (int) (-40 / u / LOG_STEP); node * LOG_STEP < 5 + 40 / (power + 0.5); node++) {
            double t = Math.exp(node * LOG_STEP) / scale;
            sum += Math.pow(t, u) * tiltedMoment(whole, t);
        }
        return sum * LOG_STEP / Gamma.gamma(u);
    }

    /** Returns E[Q^n e^(−tQ)]. The tilted law is Gaussian again, and its moments follow from the cumulants of Q. */
    private double tiltedMoment(int n, double t) {
        double logMass = 0;
        double[] cumulants = new double[n + 1];
        for (int i = 0; i < means.length; i++) {
            double shrink = 1 / (1 + 2 * t * variances[i]);
            logMass -= Math.log1p(2 * t * variances[i]) / 2 + t * means[i] * means[i] * shrink;
            double variance = variances[i] * shrink;
            double squaredMean = means[i] * shrink * means[i] * shrink;
            double factor = 1;
            for (int j = 1; j <= n; j++) {
                cumulants[j] += factor * (variance + j * squaredMean);
                factor *= 2 * j * variance;
            }
        }
        double[] moments = new double[n + 1];
        moments[0] = 1;
        for (int order = 1; order <= n; order++) {
            for (int j = 1; j <= order; j++) {
                moments[order] += CombinatoricsUtils.binomialCoefficientDouble(order - 1, j - 1)
                        * cumulants[j]
                        * moments[order - j];
            }
        }
        return Math.exp(logMass) * moments[n];
    }

    @Override
    public double energy() {
        double sum = 0;
        for (int i = 0; i < means.length; i++) {
            sum += precisions[i] * (means[i] * means[i] + variances[i]);
        }
        return sum / 2;
    }

    @Override
    public double entropy() {
        double sum = 0;
        for (int i = 0; i < means.length; i++) {
            sum -= Math.log(precisions[i] * variances[i]);
        }
        return sum / 2;
    }

    @Override
    public double kl() {
        double sum = 0;
        for (int i = 0; i < means.length; i++) {
            sum += precisions[i] * means[i] * means[i] + ratioDivergence(excesses[i], precisions[i] * variances[i]);
        }
        return sum / 2;
    }

    /** Returns r − 1 − log r, given both u = r − 1 and r; by its series where it would cancel. */
    static double ratioDivergence(double u, double ratio) {
        if (Math.abs(u) > 0.1) {
            return u - Math.log(ratio);
        }
        double series = 0;
        for (int n = 18; n >= 2; n--) {
            series = 1.0 / n - u * series;
        }
        return u * u * series;
    }

    @Override
    public double w2Squared(Measure other) {
        GaussianMeasure that = (GaussianMeasure) other;
        double sum = 0;
        for (int i = 0; i < means.length; i++) {
            double varianceGap = Math.abs(excesses[i]) < 0.5
                    ? (excesses[i] - that.excesses[i]) / precisions[i]
                    : variances[i] - that.variances[i];
            double spreadGap =
                    varianceGap == 0 ? 0 : varianceGap / (Math.sqrt(variances[i]) + Math.sqrt(that.variances[i]));
            double meanGap = means[i] - that.means[i];
            sum += meanGap * meanGap + spreadGap * spreadGap;
        }
        return sum;
    }

    /** Returns the same law with its norms centred at x* − offset. */
    GaussianMeasure movedBy(double[] offset) {
        double[] moved = means.clone();
        for (int i = 0; i < moved.length; i++) {
            moved[i] += offset[i];
        }
        return new GaussianMeasure(precisions, moved, variances, excesses);
    }
}
