package org.ipla.checks.internal.testpotential;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.ipla.prox.internal.Numbers;

/**
 * A curvature that is constant between two knots, one on each side of 0, and beyond each moves linearly to another constant.
 *
 * @param ramp the length of each move; 0 makes it a step
 */
public record Ramps(double left, double middle, double right, double leftKnot, double rightKnot, double ramp)
        implements CurvatureProfile {
    /** The three levels, from left to right, are stretched on a logarithmic scale until they reach m and L. */
    public static Ramps of(
            double m, double smoothness, double[] levels, double leftKnot, double rightKnot, double ramp) {
        DoubleSummaryStatistics range = Arrays.stream(levels).summaryStatistics();
        double[] curvatures = Arrays.stream(levels)
                .map(level -> level == range.getMax()
                        ? smoothness
                        : m * Math.pow(smoothness / m, (level - range.getMin()) / (range.getMax() - range.getMin())))
                .toArray();
        // Equal levels give a flat bottom.
        double middle = range.getMin() == range.getMax() ? m : curvatures[1];
        return new Ramps(curvatures[0], middle, curvatures[2], leftKnot, rightKnot, ramp);
    }

    @Override
    public double m() {
        return Math.min(middle, Math.min(left, right));
    }

    @Override
    public double smoothness() {
        return Math.max(middle, Math.max(left, right));
    }

    @Override
    public double hessianLipschitz() {
        double jump = Math.max(Math.abs(left - middle), Math.abs(right - middle));
        return jump == 0 ? 0 : jump / ramp;
    }

    @Override
    public double value(double x) {
        double knot = Math.min(Math.abs(x), knot(x));
        double on = onRamp(x);
        double beyond = Math.abs(x) - knot - on;
        // A sum of positive terms, so that a large L/m cancels nothing.
        return middle * knot * (knot / 2 + on)
                + on * on * (2 * middle + curvature(x)) / 6
                + beyond * (Math.abs(slope(x)) - beyond * outer(x) / 2);
    }

    @Override
    public double slope(double x) {
        double knot = Math.min(Math.abs(x), knot(x));
        double on = onRamp(x);
        return Math.copySign(
                middle * knot + on * (middle + curvature(x)) / 2 + (Math.abs(x) - knot - on) * outer(x), x);
    }

    @Override
    public double curvature(double x) {
        double past = Math.abs(x) - knot(x);
        return past <= 0 ? middle : past >= ramp ? outer(x) : middle + (outer(x) - middle) * past / ramp;
    }

    @Override
    public String formula() {
        return Numbers.exact(middle) + "*x^2/2" + term("-x", -leftKnot, left) + term("x", rightKnot, right);
    }

    private String term(String x, double knot, double level) {
        if (level == middle) {
            return "";
        }
        String factor = (level > middle ? "+" : "-") + Numbers.exact(Math.abs(level - middle));
        String past = "max(" + x + "-" + Numbers.exact(knot) + ",0)";
        String beyond = "max(" + x + "-" + Numbers.exact(knot + ramp) + ",0)";
        String length = Numbers.exact(ramp);
        return ramp == 0
                ? factor + "*" + past + "^2/2"
                : factor + "*(min(" + past + "," + length + ")^3/(6*" + length + ")+" + beyond + "*(" + beyond + "+"
                        + length + ")/2)";
    }

    private double knot(double x) {
        return x < 0 ? -leftKnot : rightKnot;
    }

    private double outer(double x) {
        return x < 0 ? left : right;
    }

    private double onRamp(double x) {
        return Math.max(0, Math.min(ramp, Math.abs(x) - knot(x)));
    }
}
