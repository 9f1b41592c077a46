package org.ipla.checks.internal.audit;

import static org.ipla.checks.internal.engine.EarlyOutcome.assume;
import static org.ipla.checks.internal.engine.Outcome.atMost;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.ipla.checks.Case;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.Outcome.Sides;
import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.checks.internal.testpotential.TestPotential.Rounded;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;

/**
 * Holds the gradient to the value, along a short segment. The tolerance is the slope's own variation over the segment, which
 * bounds the error of a quadrature rule wherever the slope is monotone. So no second derivative is assumed, and no step size
 * has to be guessed.
 */
record GradientCase(Case c, TestPotential v) {
    private static final int CONFIRMATIONS = 8;
    // In widths. Far out a segment is long, and a peak of the slope may lie between its three points.
    private static final double LONGEST_CONFIRMED = 1e-3;
    private static final int NAMED_COORDINATES = 200;

    Outcome judge() {
        double[] a = v.anywhere(c, "a");
        double[] b = v.near(c, "b", a, c.logUniform("b.distance", 1e-7, 0.1) * (1 + v.widthsFromMinimiser(a)));
        Sides sides = mismatch(a, b);
        return sides.isBroken() ? confirmed(a, b, sides) : sides;
    }

    private Sides mismatch(double[] a, double[] b) {
        double[] step = Vectors.minus(b, a);
        double[] middle = Vectors.along(a, 0.5, step);
        double[] gradient = v.gradient(middle);
        double first = Vectors.dot(v.gradient(a), step);
        double mid = Vectors.dot(gradient, step);
        double last = Vectors.dot(v.gradient(b), step);
        Rounded from = v.roundedValue(a);
        Rounded to = v.roundedValue(b);
        return atMost(
                Math.abs(to.value() - from.value() - (first + 4 * mid + last) / 6),
                (Math.abs(mid - first) + Math.abs(last - mid)) / 2,
                from.error() + to.error() + v.gradientNoise(middle, gradient) * Vectors.norm(step));
    }

    /**
     * A wrong gradient stays wrong on the worse half, until rounding hides it; a slope that merely wiggles does not, and a
     * cusp or a peak spoils only one half. A mismatch that does not even shrink with the segment is a jump in the value.
     */
    private Outcome confirmed(double[] from, double[] to, Sides whole) {
        double[] a = from;
        double[] b = to;
        Sides worse = whole;
        double length = v.widthsFromMinimiser(Vectors.along(v.minimiser(), 1, Vectors.minus(to, from)));
        for (int round = 1; ; round++) {
            double[] middle = Vectors.along(a, 0.5, Vectors.minus(b, a));
            Sides lower = mismatch(a, middle);
            Sides upper = mismatch(middle, b);
            boolean lowerIsWorse = lower.score() > upper.score();
            Sides before = worse;
            Sides better = lowerIsWorse ? upper : lower;
            worse = lowerIsWorse ? lower : upper;
            a = lowerIsWorse ? a : middle;
            b = lowerIsWorse ? middle : b;
            boolean isShort = round >= CONFIRMATIONS && !(Math.scalb(length, -round) > LONGEST_CONFIRMED);
            if (!worse.isBroken() || (isShort && worse.left() < 0.99 * before.left())) {
                assume(better.left() > better.right(), "the slope is monotone and bounded along the segment");
                return whole.because(diagnosis(from, to));
            }
            if (isShort) {
                c.note("a", a);
                c.note("b", b);
                return worse.because("The value jumps by " + Numbers.rounded(worse.left(), 3)
                        + " between a and b, which the gradient does not explain. Do its branches meet?");
            }
        }
    }

    /** Names the coordinate whose own segment is worst, with what a difference of values gives there. */
    private String diagnosis(double[] a, double[] b) {
        double length = Vectors.distance(a, b);
        int worst = IntStream.range(0, a.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -Math.abs(b[i] - a[i])))
                .limit(NAMED_COORDINATES)
                .max(Comparator.comparingDouble(i -> mismatch(
                                a, Vectors.along(a, length, Vectors.onAxis(a.length, i, 1)))
                        .score()))
                .orElseThrow();
        double[] end = Vectors.along(a, Math.copySign(length, b[worst] - a[worst]), Vectors.onAxis(a.length, worst, 1));
        double expected = (v.value(end) - v.value(a)) / (end[worst] - a[worst]);
        double given = v.gradient(Vectors.along(a, 0.5, Vectors.minus(end, a)))[worst];
        String advice = expected == 0
                ? "The value does not change there: look for a missing term, or for large terms that cancel and round it away."
                : "Look for a missing factor or shift in either method.";
        String precision = " V is computed with the precision of a float, which has been allowed for.";
        return "The gradient does not match the value. Near a, coordinate " + (worst + 1) + " of the gradient is "
                + Numbers.rounded(given, 6) + ", but differences of the value give " + Numbers.rounded(expected, 6)
                + " (ratio " + Numbers.rounded(given / expected, 4) + ", difference "
                + Numbers.rounded(given - expected, 4) + "). " + advice
                + (v.rounding().isFloat() ? precision : "");
    }
}
