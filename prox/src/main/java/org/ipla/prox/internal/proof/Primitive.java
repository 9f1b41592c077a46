package org.ipla.prox.internal.proof;

import static org.ipla.prox.internal.proof.Interval.INFINITY;
import static org.ipla.prox.internal.proof.Interval.LINE;
import static org.ipla.prox.internal.proof.Interval.NON_NEGATIVE;
import static org.ipla.prox.internal.proof.Interval.ONE;

import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.fraction.BigFraction;

/** The functions of which a {@link Symbolic} is built, each with its range over an interval and its derivative. */
enum Primitive {
    /** The variable; it ignores its argument. */
    VARIABLE,
    /** The argument itself, in brackets. */
    GROUP,
    EXP,
    LOG,
    SIN,
    COS,
    SINH,
    COSH,
    TANH,
    ATAN,
    LOGCOSH,
    SOFTPLUS,
    /** 1/(1 + exp(−u)). */
    LOGISTIC,
    /** The derivative of the logistic function. As one function it has its true range, (0, 1/4]. */
    LOGISTIC_SLOPE;

    // StrictMath is within 1 ulp, and within 2.5 for the hyperbolic functions.
    private static final int ULPS = 3;
    private static final Interval UNIT = new Interval(-1, 1);
    private static final Interval PI = Interval.around(Math.PI, 1);

    boolean isPositive() {
        return this == EXP || this == COSH || this == SOFTPLUS || this == LOGISTIC || this == LOGISTIC_SLOPE;
    }

    /** Encloses its values at those members of u at which it is defined. */
    Interval over(Interval u) {
        return switch (this) {
            case VARIABLE, GROUP -> u;
            case EXP -> rising(u, x -> at(StrictMath::exp, x, 1)).within(NON_NEGATIVE);
            case LOG ->
                rising(u.within(NON_NEGATIVE), x -> x == 1 ? Interval.ZERO : at(StrictMath::log, x, Double.NaN));
            case SIN -> wave(u, x -> at(StrictMath::sin, x, 0), 0.5);
            case COS -> wave(u, x -> at(StrictMath::cos, x, 1), 0);
            case SINH -> odd(u, StrictMath::sinh);
            case COSH -> rising(u.abs(), x -> at(StrictMath::cosh, x, 1)).within(new Interval(1, INFINITY));
            case TANH -> odd(u, StrictMath::tanh).within(UNIT);
            case ATAN -> odd(u, StrictMath::atan);
            case LOGCOSH -> rising(u.abs(), Primitive::logCosh).within(NON_NEGATIVE);
            case SOFTPLUS -> rising(u, Primitive::softplus).within(NON_NEGATIVE);
            case LOGISTIC -> ONE.plus(EXP.over(u.negate())).reciprocal().within(new Interval(0, 1));
            case LOGISTIC_SLOPE -> COSH.over(u.times(0.5)).pow(-2).times(0.25).within(new Interval(0, 0.25));
        };
    }

    /** Returns its derivative at u. */
    Symbolic slope(Symbolic u) {
        return switch (this) {
            case VARIABLE, GROUP -> Symbolic.ONE;
            case EXP -> u.apply(EXP);
            case LOG -> u.pow(BigFraction.MINUS_ONE);
            case SIN -> u.apply(COS);
            case COS -> u.apply(SIN).negate();
            case SINH -> u.apply(COSH);
            case COSH -> u.apply(SINH);
            case TANH -> u.times(BigFraction.TWO).apply(LOGISTIC_SLOPE).times(new BigFraction(4));
            case ATAN -> Symbolic.ONE.plus(u.times(u)).pow(BigFraction.MINUS_ONE);
            case LOGCOSH -> u.apply(TANH);
            case SOFTPLUS -> u.apply(LOGISTIC);
            case LOGISTIC -> u.apply(LOGISTIC_SLOPE);
            case LOGISTIC_SLOPE ->
                u.apply(LOGISTIC_SLOPE)
                        .times(u.times(BigFraction.ONE_HALF).apply(TANH))
                        .negate();
        };
    }

    private static Interval at(DoubleUnaryOperator function, double x, double atZero) {
        return x == 0 && !Double.isNaN(atZero) ? Interval.of(atZero) : Interval.around(function.applyAsDouble(x), ULPS);
    }

    private static Interval rising(Interval u, DoubleFunction<Interval> function) {
        return new Interval(
                function.apply(u.low()).low(), function.apply(u.high()).high());
    }

    /** For a rising function that has the sign of its argument. */
    private static Interval odd(Interval u, DoubleUnaryOperator function) {
        return rising(u, x -> at(function, x, 0).within(x < 0 ? NON_NEGATIVE.negate() : NON_NEGATIVE));
    }

    /** The function peaks where u/π − phase is even, and has a trough where that is odd. */
    private static Interval wave(Interval u, DoubleFunction<Interval> function, double phase) {
        if (u.isPoint()) {
            return function.apply(u.low()).within(UNIT);
        }
        Interval turns = u.dividedBy(PI).minus(Interval.of(phase));
        double first = Math.ceil(turns.low());
        if (!(turns.magnitude() < 0x1p50) || first + 1 <= turns.high()) {
            return UNIT;
        }
        Interval ends = function.apply(u.low()).hull(function.apply(u.high()));
        return (first <= turns.high() ? ends.hull(Interval.of(first % 2 == 0 ? 1 : -1)) : ends).within(UNIT);
    }

    private static Interval softplus(double x) {
        if (Double.isInfinite(x)) {
            return LINE;
        }
        Interval small = EXP.over(Interval.of(-Math.abs(x)));
        return rising(small, y -> at(StrictMath::log1p, y, 0)).plus(Interval.of(Math.max(0, x)));
    }

    private static Interval logCosh(double x) {
        if (x == 0 || Double.isInfinite(x)) {
            return x == 0 ? Interval.ZERO : LINE;
        }
        Interval u = Interval.of(x);
        return u.plus(SOFTPLUS.over(u.times(-2))).minus(LOG.over(Interval.of(2)));
    }
}
