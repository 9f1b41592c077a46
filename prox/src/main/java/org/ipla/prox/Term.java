package org.ipla.prox;

import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One operation of a formula, differentiated in forward mode. Beside two derivatives it carries running bounds on the
 * rounding in its value and slope (Higham, Accuracy and Stability of Numerical Algorithms, section 3.3), so that a
 * certificate survives a formula that cancels. Hipparchus's derivatives allocate and carry no such bound.
 */
final class Term {
    double value;
    double slope;
    double curvature;
    double valueError;
    double slopeError;

    private final @Nullable Consumer<Term> rule;
    // What this term is, where log(cosh u) and log(1 + exp u) must be recognised to keep them from overflowing.
    private @Nullable Elementary function;
    private @Nullable Term argument;
    private @Nullable Term softplusArgument;

    private Term(@Nullable Consumer<Term> rule) {
        this.rule = rule;
    }

    static Term constant(double value) {
        Term constant = new Term(null);
        constant.value = value;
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
        });
        Term other = a.isConstant() ? b : a;
        if (sign > 0 && (a.isConstant() ? a : b).isOne() && other.function == Elementary.EXP) {
            sum.softplusArgument = other.argument;
        }
        return sum;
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
                    size(a.valueError, b.value) + size(a.value, b.valueError),
                    size(a.slopeError, b.value)
                            + size(a.slope, b.valueError)
                            + size(a.valueError, b.slope)
                            + size(a.value, b.slopeError)
                            + EPSILON * (Math.abs(left) + Math.abs(right)));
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
            term.inherit(valueError, (numeratorError + size(slope, b.valueError)) / Math.abs(b.value));
        });
    }

    static Term power(Term base, double exponent) {
        return of(
                base,
                base,
                term -> term.compose(
                        base,
                        raised(base.value, exponent),
                        times(exponent, raised(base.value, exponent - 1)),
                        times(exponent * (exponent - 1), raised(base.value, exponent - 2))));
    }

    static Term call(Elementary function, Term u) {
        if (function == Elementary.LOG && u.softplusArgument != null) {
            return call(Elementary.SOFTPLUS, u.softplusArgument);
        }
        if (function == Elementary.LOG && u.function == Elementary.COSH && u.argument != null) {
            return call(Elementary.LOGCOSH, u.argument);
        }
        if (function == Elementary.LOG1P && u.function == Elementary.EXP && u.argument != null) {
            return call(Elementary.SOFTPLUS, u.argument);
        }
        Term call = of(u, u, term -> {
            double value = function.value(u.value);
            double slope = function.slope(u.value, value);
            term.compose(u, value, slope, function.curvature(u.value, value, slope));
        });
        call.function = function;
        call.argument = u;
        return call;
    }

    static Term extreme(boolean largest, Term a, Term b) {
        return of(a, b, term -> {
            Term chosen = Double.isNaN(a.value) || (largest ? a.value >= b.value : a.value <= b.value) ? a : b;
            term.set(chosen.value, chosen.slope, chosen.curvature);
            term.inherit(Math.max(a.valueError, b.valueError), chosen.slopeError);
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

    private static Term of(Term a, Term b, Consumer<Term> rule) {
        Term term = new Term(rule);
        if (a.isConstant() && b.isConstant()) {
            term.update();
            return constant(term.value);
        }
        return term;
    }

    private boolean isOne() {
        return isConstant() && value == 1;
    }

    /** The chain rule, for a function with this value and these derivatives at u. */
    private void compose(Term u, double outer, double first, double second) {
        set(outer, times(first, u.slope), times(second, u.slope * u.slope) + times(first, u.curvature));
        inherit(
                size(first, u.valueError) + 2 * EPSILON * Math.abs(outer),
                size(first, u.slopeError) + size(second, size(u.slope, u.valueError)) + 4 * EPSILON * Math.abs(slope));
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

    /** A product in which 0 beats ∞, as the limit does in sqrt(x^2)^3 or x^2*log(x) at 0. */
    private static double times(double a, double b) {
        return (a == 0 && Double.isInfinite(b)) || (b == 0 && Double.isInfinite(a)) ? 0 : a * b;
    }

    private static double size(double a, double b) {
        return Math.abs(times(a, b));
    }

    private static double raised(double base, double exponent) {
        if (exponent == 1 || exponent == 2 || exponent == 3 || exponent == 4) {
            double square = base * base;
            return exponent == 1 ? base : exponent == 2 ? square : exponent == 3 ? square * base : square * square;
        }
        return Math.pow(base, exponent);
    }
}
