package org.ipla.checks.internal.law;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.LegendreRuleFactory;
import org.ipla.prox.internal.Vectors;

/**
 * W₂² as the integral over ranks of the squared gap between two quantile functions. The ranks are split at every panel
 * of either law, so a gap between wells is no trouble, and each half is counted from its own end, so a long tail is none.
 */
final class Transport {
    /** The relative error of the integral. */
    static final double ERROR = 1e-10;

    // The bands of ranks are many and narrow, so a short rule serves, and is split where it does not.
    private static final GaussIntegrator RULE = new GaussIntegrator(new LegendreRuleFactory().getRule(6));
    // Rounding moves a quantile by about this share of the target's width, which no splitting can mend.
    private static final double QUANTILE_ROUNDING = 1e-14;
    private static final int MAX_DEPTH = 24;
    private static final int MAX_SPLITS = 6000;

    private final DoubleUnaryOperator squaredGap;
    private final double[] ranks;
    private final double[] estimates;
    private int splits;

    private Transport(GridMeasure law, GridMeasure target, boolean fromTop) {
        squaredGap = rank -> GridMeasure.power(law.quantile(rank, fromTop) - target.quantile(rank, fromTop), 2);
        DoubleStream both = DoubleStream.concat(law.base.ranks(fromTop), target.base.ranks(fromTop));
        ranks = both.map(rank -> Math.min(rank, 0.5)).sorted().distinct().toArray();
        estimates = Vectors.of(
                ranks.length - 1,
                i -> (ranks[i + 1] - ranks[i]) * squaredGap.applyAsDouble((ranks[i] + ranks[i + 1]) / 2));
    }

    static double squaredDistance(GridMeasure law, GridMeasure target) {
        Transport lower = new Transport(law, target, false);
        Transport upper = new Transport(law, target, true);
        double estimate = Vectors.sum(lower.estimates) + Vectors.sum(upper.estimates);
        double width = target.base.upperQuantile(0.25) - target.base.quantile(0.25);
        double tolerance = 1e-2 * ERROR * estimate + QUANTILE_ROUNDING * width * Math.sqrt(estimate);
        return lower.integral(tolerance) + upper.integral(tolerance);
    }

    private double integral(double tolerance) {
        double sum = 0;
        for (int i = estimates.length - 1; i >= 0; i--) {
            sum += estimates[i] < 1e-4 * tolerance && ranks[i + 1] < 1e-12
                    ? estimates[i]
                    : refined(ranks[i], ranks[i + 1], gauss(ranks[i], ranks[i + 1]), tolerance, 0);
        }
        return sum;
    }

    private double refined(double low, double high, double whole, double tolerance, int depth) {
        double middle = Math.max(Math.sqrt(low) * Math.sqrt(high), high / 1024);
        double left = gauss(low, middle);
        double right = gauss(middle, high);
        if (Math.abs(left + right - whole) <= tolerance || depth == MAX_DEPTH || ++splits > MAX_SPLITS) {
            return left + right;
        }
        return refined(low, middle, left, tolerance, depth + 1) + refined(middle, high, right, tolerance, depth + 1);
    }

    /** In a tail a quantile is smooth in the logarithm of its rank. */
    private double gauss(double low, double high) {
        double span = high > 2 * low && high < 1e6 * low ? Math.log(high / low) : 0;
        double sum = 0;
        for (int j = 0; j < RULE.getNumberOfPoints(); j++) {
            double share = (1 + RULE.getPoint(j)) / 2;
            double rank = span == 0 ? low + (high - low) * share : low * Math.exp(span * share);
            sum += RULE.getWeight(j) * (span == 0 ? high - low : span * rank) * squaredGap.applyAsDouble(rank);
        }
        return sum / 2;
    }
}
