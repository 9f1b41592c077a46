package org.ipla.checks.internal.audit;

import static org.ipla.checks.internal.engine.Outcome.atMost;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.ipla.checks.Case;
import org.ipla.checks.internal.engine.Description;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.Outcome.Sides;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.family.Headings;
import org.ipla.checks.internal.testpotential.Subject;
import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.checks.internal.testpotential.TestPotential.Rounded;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;

/**
 * Holds the gradient to the value, along short segments. The tolerance is the slope's own variation
 * over the segment, which bounds the error of a quadrature rule wherever the slope is monotone. So no second
 * derivative is assumed, and no step size has to be guessed.
 */
record DerivativeClaims(Subject subject) {
    private static final int CONFIRMATIONS = 8;
    // In widths. Far out a segment is long, and a peak of the slope may lie between its three points.
    private static final double LONGEST_CONFIRMED = 1e-3;
    private static final int NAMED_COORDINATES = 200;

    SearchCheck gradient() {
        return new SearchCheck(
                description("gradient", "V(b) − V(a) is the integral of the gradient from a to b"), 900, c -> {
                    TestPotential v = subject.draw(c);
                    double[] a = v.anywhere(c, "a");
                    double[] b =
                            v.near(c, "b", a, c.logUniform("b.distance", 1e-7, 0.1) * (1 + v.widthsFromMinimiser(a)));
                    Sides sides = mismatch(v, a, b);
                    if (!sides.isBroken()) {
                        return sides;
                    }
                    return confirmed(c, v, a, b, sides);
                });
    }

    private static Sides mismatch(TestPotential v, double[] a, double[] b) {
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
     * cusp or a peak spoils only one half. A
     * mismatch that does not even shrink with the segment is a jump in the value.
     */
    private static Outcome confirmed(Case c, TestPotential v, double[] from, double[] to, Sides whole) {
        double[] a = from;
        double[] b = to;
        Sides worse = whole;
        Sides better = whole;
        boolean shrinks = true;
        double length = v.widthsFromMinimiser(Vectors.along(v.minimiser(), 1, Vectors.minus(to, from)));
        for (int round = 0; round < CONFIRMATIONS || Math.scalb(length, -round) > LONGEST_CONFIRMED; round++) {
            double[] middle = Vectors.along(a, 0.5, Vectors.minus(b, a));
            Sides lower = mismatch(v, a, middle);
            Sides upper = mismatch(v, middle, b);
            Sides before = worse;
            worse = lower.score() > upper.score() ? lower : upper;
            better = lower.score() > upper.score() ? upper : lower;
            shrinks = worse.left() < 0.99 * before.left();
            if (!worse.isBroken()) {
                return better.left() > better.right()
                        ? whole.because(diagnosis(v, from, to))
                        : new Outcome.Unmet("the slope is monotone and bounded along the segment");
            }
            a = lower.score() > upper.score() ? a : middle;
            b = lower.score() > upper.score() ? middle : b;
        }
        if (shrinks) {
            return better.left() > better.right()
                    ? whole.because(diagnosis(v, from, to))
                    : new Outcome.Unmet("the slope is bounded on the segment");
        }
        c.note("a", a);
        c.note("b", b);
        return worse.because("The value jumps by " + Numbers.rounded(worse.left(), 3)
                + " between a and b, which the gradient does not explain. Do its branches meet?");
    }

    /** Names the coordinate whose own segment is worst, with what a difference of values gives there. */
    private static String diagnosis(TestPotential v, double[] a, double[] b) {
        double length = Vectors.distance(a, b);
        int worst = IntStream.range(0, a.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -Math.abs(b[i] - a[i])))
                .limit(NAMED_COORDINATES)
                .max(Comparator.comparingDouble(
                        i -> mismatch(v, a, moved(a, i, length)).score()))
                .orElseThrow();
        double[] end = moved(a, worst, Math.copySign(length, b[worst] - a[worst]));
        double expected = (v.value(end) - v.value(a)) / (end[worst] - a[worst]);
        double given = v.gradient(Vectors.along(a, 0.5, Vectors.minus(end, a)))[worst];
        String advice = expected == 0
                ? "The value does not change there: look for a missing term, or for large terms that cancel and round it away."
                : "Look for a missing factor or shift in either method.";
        return "The gradient does not match the value. Near a, coordinate " + (worst + 1) + " of the gradient is "
                + Numbers.rounded(given, 6) + ", but differences of the value give " + Numbers.rounded(expected, 6)
                + " (ratio " + Numbers.rounded(given / expected, 4) + ", difference "
                + Numbers.rounded(given - expected, 4)
                + "). " + advice
                + (v.rounding().isFloat()
                        ? " V is computed with the precision of a float, which has been allowed for."
                        : "");
    }

    private static double[] moved(double[] x, int coordinate, double by) {
        double[] moved = x.clone();
        moved[coordinate] += by;
        return moved;
    }

    private Description description(String name, String statement) {
        return new Description(Headings.POTENTIAL, name, subject.name(), ContractClaims.SOURCE, statement);
    }
}
