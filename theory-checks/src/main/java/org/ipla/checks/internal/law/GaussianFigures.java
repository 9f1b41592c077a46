package org.ipla.checks.internal.law;

import org.hipparchus.special.Erf;
import org.ipla.checks.internal.law.Figure.Divergence;
import org.ipla.checks.internal.law.Figure.Renyi;
import org.ipla.checks.internal.law.Summary.Quantity;

/** Closed forms for a Gaussian law that need nothing of the chain behind it. None cancels near the target. */
final class GaussianFigures {
    // What the error function, and the series that replaces a small difference of two, leave of TV.
    private static final double TV_ERROR = 1e-11;
    private static final double SERIES_BELOW = 1e-3;

    private GaussianFigures() {}

    /** Returns TV, Fisher or Rényi, given the law's other figures. They inherit the rounding that KL's error states. */
    static Estimate ofRatio(GaussianMeasure law, Figure figure, Summary others) {
        if (figure == Divergence.TV) {
            return totalVariation(law, others);
        }
        double sum = 0;
        double sensitivity = 0;
        for (int i = 0; i < law.means().length; i++) {
            double a = law.precisions()[i];
            double excess = law.excesses()[i];
            double ratio = a * law.variances()[i];
            double squaredMean = a * law.means()[i] * law.means()[i];
            if (figure instanceof Renyi renyi) {
                double q = renyi.order();
                double blend = 1 - (q - 1) * excess;
                if (!(blend > 0)) {
                    return Estimate.INFINITE;
                }
                sum += (q * squaredMean / blend + renyiOfSpread(q, excess, ratio)) / 2;
                sensitivity = Math.max(sensitivity, (1 + q) / Math.min(1, blend * blend));
            } else {
                sum += a * (squaredMean + excess * excess / ratio);
                sensitivity = Math.max(sensitivity, 2 * a / Math.min(1, ratio));
            }
        }
        return Estimate.of(sum, 2 * sensitivity * others.error(Quantity.KL));
    }

    private static double renyiOfSpread(double q, double excess, double ratio) {
        double tilt = -(q - 1) * excess;
        return Math.abs(excess) > 0.1
                ? -Math.log(ratio) - Math.log1p(tilt) / (q - 1)
                : GaussianMeasure.ratioDivergence(excess, ratio)
                        + GaussianMeasure.ratioDivergence(tilt, 1 + tilt) / (q - 1);
    }

    /** TV lies between the largest and the sum of the coordinates' own, which meet in one dimension. */
    private static Estimate totalVariation(GaussianMeasure law, Summary others) {
        double largest = 0;
        double sum = 0;
        for (int i = 0; i < law.means().length; i++) {
            double a = law.precisions()[i];
            double one = totalVariation(Math.sqrt(a) * law.means()[i], law.excesses()[i], a * law.variances()[i]);
            largest = Math.max(largest, one);
            sum += one;
        }
        // TV moves no further than the root of KL does.
        double error = others.error(Quantity.KL);
        double moved = error == 0 ? 0 : error / Math.sqrt(others.value(Quantity.KL) + error);
        return others.totalVariationWithin(largest * (1 - TV_ERROR) - moved, sum * (1 + TV_ERROR) + moved);
    }

    /** Returns TV between N(mean, ratio) and N(0, 1), from the two points where their densities cross. */
    private static double totalVariation(double mean, double excess, double ratio) {
        if (ratio == 0 || (mean == 0 && excess == 0)) {
            return ratio == 0 ? 1 : 0;
        }
        if (excess < 0) {
            // In the units of the narrower law, rounding cannot hide the crossings.
            return totalVariation(mean / Math.sqrt(ratio), -excess / ratio, 1 / ratio);
        }
        double logRatio = Math.log1p(excess);
        double deviation = Math.sqrt(ratio);
        double pivot = -(mean + Math.copySign(deviation * Math.sqrt(mean * mean + excess * logRatio), mean));
        double far = excess == 0 ? 0 : gap(pivot / excess, mean, excess, deviation);
        return Math.abs(gap(-(mean * mean + ratio * logRatio) / pivot, mean, excess, deviation) - far);
    }

    /** Returns Φ(x) − Φ((x − mean)/deviation). */
    private static double gap(double x, double mean, double excess, double deviation) {
        double length = (x * excess / (deviation + 1) + mean) / deviation;
        if (Math.abs(length) > SERIES_BELOW) {
            return (Erf.erf(x / Math.sqrt(2)) - Erf.erf((x - mean) / deviation / Math.sqrt(2))) / 2;
        }
        double squared = Math.pow(x - length / 2, 2);
        double density = Math.exp(-squared / 2) / Math.sqrt(2 * Math.PI);
        return density == 0 ? 0 : density * length * (1 + length * length * (squared - 1) / 24);
    }
}
