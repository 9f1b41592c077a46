package org.ipla.prox.internal.formula;

import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One operation of a formula, differentiated in forward mode. Beside two derivatives it carries running bounds on the
 * rounding in its value and slope (Higham, Accuracy and Stability of Numerical Algorithms, section 3.3), so that a
 * certificate survives a formula that cancels. Hipparchus's derivatives allocate and carry no such bound.
 *
 * <p>The <i>errors</i> are what the arithmetic does, to first order. The <i>biases</i> are what sets the computed function
 * apart from the written one: a constant such as 0.1 that no double holds, or a kink whose argument is rounded. Each
 * rounding is counted twice over, which covers the terms of second order while they are small.
 */
final class Term {
    // Above this uncertainty in an argument a first-order bound is not enough, and a kink may lie within it.
    private static final double LINEAR = 0x1p-26;

    double value;
    double slope;
    double curvature;
    double valueError;
    double slopeError;
    double valueBias;
    double slopeBias;

    private final @Nullable Consumer<Term> rule;
    private @Nullable Curve curve;
    private @Nullable Term argument;
    // Set for 1 + exp u, whose logarithm must be recognised to keep it from overflowing.
    private @Nullable Term softplusArgument;

    private Term(@Nullable Consumer<Term> rule) {
        this.rule = rule;
    }

    /** Returns a constant that is within {@code bias} of what the formula says. */
    static Term constant(double value, double bias) {
        Term constant = new Term(null);
        constant.value = value;
        constant.valueBias = bias;
        return constant;
    }

    /** Returns the variable; its owner sets its value. */
    static Term variable() {
        return new Term(term -> term.slope = 1);
    }

    /** Returns a + sign·b. */
    static Term sum(Term a, double sign, Term b) {
        Term sum = of(a, b, term -> {
            term.set(a.value + sign * b.value, a.slope + sign * b.slope, a.curvature + sign * b.curvature);
            term.inherit(a.valueError + b.valueError, a.slopeError + b.slopeError);
            term.valueBias = a.valueBias + b.valueBias;
            term.slopeBias = a.slopeBias + b.slopeBias;
        });
        Term other = a.isConstant() ? b : a;
        if (sign > 0 && (a.isConstant() ? a : b).isOne() && other.curve == Elementary.EXP) {
            sum.softplusArgument = other.argument;
        }
        // A change of sign is exact.
        return sum.isConstant() && a.value == 0 ? constant(sum.value, a.valueBias + b.valueBias) : sum;
    }

    static Term product(Term a, Term b) {
        return of(a, b, term -> {
            double left = times(a.slope, b.value);
            double right = times(a.value, b.slope);
            term.set(
                    times(a.value, b.value),
                    left + right,
                    times(a.curvature, b.value) + 2 * times(a.slope, b.slope) + times(a.value, b.curvature));
            term.inherit(
                    size(a.valueError, b.value) + size(a.value, b.valueError) + size(a.uncertainty(), b.uncertainty()),
                    size(a.slopeError, b.value)
                            + size(a.slope, b.valueError)
                            + size(a.valueError, b.slope)
                            + size(a.value, b.slopeError)
                            + EPSILON * (Math.abs(left) + Math.abs(right))
                            + (size(a.uncertainty(), b.slopeError) + size(a.slopeError, b.uncertainty())));
            term.inheritBias(a, b.value, b.slope, b, a.value, a.slope);
        });
    }

    static Term quotient(Term a, Term b) {
        return of(a, b, term -> {
            double value = a.value / b.value;
            double carried = times(value, b.slope);
            double slope = (a.slope - carried) / b.value;
            term.set(value, slope, (a.curvature - 2 * times(slope, b.slope) - times(value, b.curvature)) / b.value);
            double valueError = (a.valueError + size(value, b.valueError)) / Math.abs(b.value);
            double numeratorError = a.slopeError
                    + size(valueError, b.slope)
                    + size(value, b.slopeError)
                    + 2 * EPSILON * Math.abs(carried);
            double nearPole = 4 * b.uncertainty() > Math.abs(b.value) ? Double.POSITIVE_INFINITY : 0;
            term.inherit(
                    valueError + nearPole, (numeratorError + size(slope, b.valueError)) / Math.abs(b.value) + nearPole);
            term.clearBias();
            if (a.isBiased() || b.isBiased()) {
                double inverse = 1 / b.value;
                double bend = times(b.slope, inverse) * inverse;
                term.inheritBias(a, inverse, bend, b, value * inverse, (slope - carried * inverse) * inverse);
            }
        });
    }

    static Term power(Term base, Term exponent) {
        Power power = new Power(exponent.value);
        Term raised = of(base, exponent, term -> {
            term.compose(power, base);
            if (exponent.isBiased() && base.value != 0) {
                double share = exponent.valueBias * Math.abs(Math.log(Math.abs(base.value)));
                term.valueBias += size(share, term.value);
                term.slopeBias += size(share + exponent.valueBias / Math.abs(exponent.value), term.slope);
            }
        });
        return raised.knownAs(power, base);
    }

    static Term call(Elementary function, Term u) {
        if (function == Elementary.LOG && u.softplusArgument != null) {
            return call(Elementary.SOFTPLUS, u.softplusArgument);
        }
        if (function == Elementary.LOG && u.curve == Elementary.COSH && u.argument != null) {
            return call(Elementary.LOGCOSH, u.argument);
        }
        if (function == Elementary.LOG1P && u.curve == Elementary.EXP && u.argument != null) {
            return call(Elementary.SOFTPLUS, u.argument);
        }
        return of(u, u, term -> term.compose(function, u)).knownAs(function, u);
    }

    /** Returns the larger or the smaller of a and b, given their difference. */
    static Term extreme(boolean largest, Term a, Term b, Term gap) {
        return of(a, b, term -> {
            Term chosen = Double.isNaN(a.value) || (largest ? a.value >= b.value : a.value <= b.value) ? a : b;
            term.set(chosen.value, chosen.slope, chosen.curvature);
            // If a and b are within rounding of each other, the true slope may be that of the one not chosen.
            double otherSlope =
                    Math.abs(gap.value) < gap.uncertainty() ? Math.abs(gap.slope) + gap.slopeError + gap.slopeBias : 0;
            term.inherit(Math.max(a.valueError, b.valueError), chosen.slopeError);
            term.valueBias = Math.max(a.valueBias, b.valueBias);
            term.slopeBias = chosen.slopeBias + otherSlope;
        });
    }

    boolean isConstant() {
        return rule == null;
    }

    /** Recomputes this term from its operands. */
    void update() {
        if (rule != null) {
            rule.accept(this);
        }
    }

    /** Says if the argument is outside the function's domain, by this many times its own rounding. */
    boolean isUndefined(double margin) {
        return curve != null
                && argument != null
                && curve.excludes(argument.value + times(margin, argument.uncertainty()));
    }

    private static Term of(Term a, Term b, Consumer<Term> rule) {
        Term term = new Term(rule);
        if (a.isConstant() && b.isConstant()) {
            term.update();
            return constant(term.value, term.uncertainty());
        }
        return term;
    }

    private Term knownAs(Curve function, Term u) {
        curve = function;
        argument = u;
        return this;
    }

    private boolean isOne() {
        return isConstant() && value == 1 && !isBiased();
    }

    private boolean isBiased() {
        return valueBias + slopeBias != 0;
    }

    private void clearBias() {
        valueBias = 0;
        slopeBias = 0;
    }

    private double uncertainty() {
        return valueError + valueBias;
    }

    /** The chain rule. */
    private void compose(Curve function, Term u) {
        double outer = function.value(u.value);
        double first = function.slope(u.value, outer);
        double second = function.curvature(u.value, outer, first);
        set(outer, times(first, u.slope), times(second, u.slope * u.slope) + times(first, u.curvature));
        inherit(
                size(first, u.valueError) + 2 * EPSILON * Math.abs(outer),
                size(first, u.slopeError) + size(second, size(u.slope, u.valueError)) + 4 * EPSILON * Math.abs(slope));
        clearBias();
        if (u.isBiased()) {
            valueBias = size(first, u.valueBias);
            slopeBias = size(first, u.slopeBias) + size(second, size(u.slope, u.valueBias));
        }
        double uncertainty = u.uncertainty();
        if (uncertainty > LINEAR || uncertainty > LINEAR * Math.abs(u.value - function.edge())) {
            cover(function, u, first, u.value - uncertainty);
            cover(function, u, first, u.value + uncertainty);
            cover(function, u, first, Math.abs(u.value) < uncertainty ? 0 : u.value);
        }
    }

    /** Widens the biases to hold if the argument is truly {@code other}. */
    private void cover(Curve function, Term u, double first, double other) {
        double outer = function.value(other);
        double turn = Math.abs(function.slope(other, outer) - first);
        if (Double.isNaN(outer)) {
            // Beyond the edge of the domain: the value is still near, but nothing is known of the slope.
            slopeBias = Double.POSITIVE_INFINITY;
        } else {
            double steepest = Math.abs(u.slope) + u.slopeError + u.slopeBias;
            valueBias = Math.max(valueBias, Math.abs(outer - value));
            slopeBias = Math.max(slopeBias, size(turn, steepest) + size(first, u.slopeBias));
        }
    }

    private void set(double newValue, double newSlope, double newCurvature) {
        value = newValue;
        slope = newSlope;
        curvature = newCurvature;
    }

    /** Sets the errors to those that the operands pass on, plus this operation's own rounding. */
    private void inherit(double inValue, double inSlope) {
        valueError = inValue + EPSILON * Math.abs(value);
        slopeError = inSlope + EPSILON * Math.abs(slope);
    }

    /** Sets the biases from how the value and the slope respond to each operand's value. */
    private void inheritBias(Term a, double valueByA, double slopeByA, Term b, double valueByB, double slopeByB) {
        clearBias();
        if (a.isBiased() || b.isBiased()) {
            valueBias = size(valueByA, a.valueBias) + size(valueByB, b.valueBias);
            slopeBias = size(valueByA, a.slopeBias)
                    + size(slopeByA, a.valueBias)
                    + size(valueByB, b.slopeBias)
                    + size(slopeByB, b.valueBias);
        }
    }

    /** A product in which 0 beats ∞, as the limit does in sqrt(x^2)^3 or x^2*log(x) at 0. */
    static double times(double a, double b) {
        double product = a * b;
        return Double.isNaN(product) && !Double.isNaN(a) && !Double.isNaN(b) ? 0 : product;
    }

    private static double size(double a, double b) {
        return Math.abs(times(a, b));
    }
}
