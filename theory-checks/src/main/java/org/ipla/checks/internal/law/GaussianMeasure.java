package org.ipla.checks.internal.law;

import java.util.function.IntToDoubleFunction;
import org.ipla.prox.internal.Vectors;

/**
 * A Gaussian that is diagonal in the eigenbasis of the target's precision.
 *
 * @param precisions the target's eigenvalues a
 * @param means measured from the minimiser
 * @param excesses a·variance − 1, kept beside the variances since it cancels when they are near the target's
 */
public record GaussianMeasure(double[] precisions, double[] means, double[] variances, double[] excesses)
        implements Measure {
    @Override
    public double moment(double m) {
        double scale = overAxes(i -> means[i] * means[i] + variances[i]);
        // In units of E|X|², the higher moments that a fractional one is made from neither overflow nor underflow.
        double unit = scale == 0 ? 1 : Math.scalb(1.0, Math.max(Double.MIN_EXPONENT, Math.getExponent(scale)));
        return NormMoment.of(m / 2, (n, rate) -> tiltedMoments(n, rate, 1 / unit)) * Math.pow(unit, m / 2);
    }

    /** Only a whole power of |X|² is asked for with a rate. */
    double moment(Figure.CentredMoment moment) {
        int n = (int) (moment.order() / 2);
        return moment.rate() == 0 ? moment(moment.order()) : tiltedMoments(n, moment.rate(), 1)[n];
    }

    /** Returns E[Q^j e^(−tQ)] for Q = scale·|X|². The tilted law is Gaussian again, so Q's cumulants are known. */
    private double[] tiltedMoments(int n, double t, double scale) {
        double exponent = 0;
        double squaredMass = 1;
        double[] cumulants = new double[n + 1];
        for (int i = 0; i < means.length; i++) {
            double shrink = 1 / (1 + 2 * t * scale * variances[i]);
            double variance = scale * variances[i] * shrink;
            double squaredMean = scale * means[i] * means[i] * shrink;
            squaredMass *= shrink;
            exponent -= t * squaredMean;
            squaredMean *= shrink;
            double factor = 1;
            for (int j = 1; j <= n; j++) {
                cumulants[j] += factor * (variance + j * squaredMean);
                factor *= 2 * j * variance;
            }
        }
        double[] moments = new double[n + 1];
        moments[0] = Math.sqrt(squaredMass) * Math.exp(exponent);
        for (int order = 1; order <= n; order++) {
            double binomial = 1;
            for (int j = 1; j <= order; j++) {
                moments[order] += binomial * cumulants[j] * moments[order - j];
                binomial = binomial * (order - j) / j;
            }
        }
        return moments;
    }

    @Override
    public double energy() {
        return overAxes(i -> precisions[i] * (means[i] * means[i] + variances[i])) / 2;
    }

    @Override
    public double entropy() {
        return -overAxes(i -> Math.log(precisions[i] * variances[i])) / 2;
    }

    @Override
    public double kl() {
        return overAxes(i -> precisions[i] * means[i] * means[i]
                        + ratioDivergence(excesses[i], precisions[i] * variances[i]))
                / 2;
    }

    private double overAxes(IntToDoubleFunction term) {
        return Vectors.sum(Vectors.of(means.length, term));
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
        return overAxes(i -> {
            double varianceGap = Math.abs(excesses[i]) < 0.5
                    ? (excesses[i] - that.excesses[i]) / precisions[i]
                    : variances[i] - that.variances[i];
            double spreadGap =
                    varianceGap == 0 ? 0 : varianceGap / (Math.sqrt(variances[i]) + Math.sqrt(that.variances[i]));
            double meanGap = means[i] - that.means[i];
            return meanGap * meanGap + spreadGap * spreadGap;
        });
    }

    /** Returns the same law with its norms centred at x* − offset. */
    GaussianMeasure movedBy(double[] offset) {
        return new GaussianMeasure(precisions, Vectors.along(means, 1, offset), variances, excesses);
    }
}
