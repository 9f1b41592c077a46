package org.ipla.prox.internal.proof;

import static org.ipla.prox.internal.proof.Primitive.ATAN;
import static org.ipla.prox.internal.proof.Primitive.COS;
import static org.ipla.prox.internal.proof.Primitive.COSH;
import static org.ipla.prox.internal.proof.Primitive.EXP;
import static org.ipla.prox.internal.proof.Primitive.LOG;
import static org.ipla.prox.internal.proof.Primitive.LOGCOSH;
import static org.ipla.prox.internal.proof.Primitive.LOGISTIC;
import static org.ipla.prox.internal.proof.Primitive.LOGISTIC_SLOPE;
import static org.ipla.prox.internal.proof.Primitive.SIN;
import static org.ipla.prox.internal.proof.Primitive.SINH;
import static org.ipla.prox.internal.proof.Primitive.SOFTPLUS;
import static org.ipla.prox.internal.proof.Primitive.TANH;

import org.ipla.prox.internal.formula.Curve;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.graph.Huber;
import org.ipla.prox.internal.graph.Power;
import org.ipla.prox.internal.graph.Special;

/** Encloses a function of one variable and its first two derivatives. At a kink, the second is unbounded. */
record Jet(Interval value, Interval slope, Interval curvature) {
    private static final double MAX_EXPONENT = 1 << 20;

    static Jet constant(double value) {
        return new Jet(Interval.of(value), Interval.ZERO, Interval.ZERO);
    }

    /** Returns an interval on whose inside f is defined and continuous. Of the two sides of a pole, it is u's. */
    static Interval domain(Curve f, Interval u) {
        if (f instanceof Power power && power.exponent() == Math.rint(power.exponent())) {
            return power.exponent() > 0
                    ? Interval.LINE
                    : u.high() < 0 ? Interval.NON_NEGATIVE.negate() : Interval.NON_NEGATIVE;
        }
        if (f instanceof Power || f == Elementary.LOG || f == Elementary.SQRT || f == Special.LGAMMA) {
            return Interval.NON_NEGATIVE;
        }
        if (f == Elementary.LOG1P) {
            return new Interval(-1, Interval.INFINITY);
        }
        return f == Special.LOG1MEXP ? Interval.NON_NEGATIVE.negate() : Interval.LINE;
    }

    /** Encloses f, f′ and f″ over u, which lies in its {@link #domain}. */
    static Jet of(Curve f, Interval u) {
        if (f instanceof Elementary elementary) {
            return elementary(elementary, u);
        }
        if (f instanceof Power power) {
            return power(u, power.exponent());
        }
        if (f instanceof Huber huber) {
            return huber(u, huber.threshold());
        }
        return switch ((Special) f) {
            case SIGMOID -> {
                Interval slope = LOGISTIC_SLOPE.over(u);
                yield new Jet(
                        LOGISTIC.over(u),
                        slope,
                        slope.times(TANH.over(u.times(0.5))).negate());
            }
            case LOG1MEXP -> {
                Interval rest = Interval.ONE.minus(EXP.over(u)).within(Interval.NON_NEGATIVE);
                Interval odds = EXP.over(u).dividedBy(rest);
                yield new Jet(
                        LOG.over(rest), odds.negate(), odds.dividedBy(rest).negate());
            }
            case LGAMMA -> lgamma(u);
        };
    }

    private static Jet elementary(Elementary f, Interval u) {
        return switch (f) {
            case EXP -> new Jet(EXP.over(u), EXP.over(u), EXP.over(u));
            case EXPM1 -> elementary(Elementary.EXP, u).plus(constant(-1));
            case LOG -> new Jet(LOG.over(u), u.reciprocal(), u.pow(-2).negate());
            case LOG1P -> elementary(Elementary.LOG, Interval.ONE.plus(u));
            case SQRT -> power(u, 0.5);
            case ABS ->
                new Jet(
                        u.abs(),
                        new Interval(u.low() > 0 ? 1 : -1, u.high() < 0 ? -1 : 1),
                        u.contains(0) ? Interval.NON_NEGATIVE : Interval.ZERO);
            case COSH -> new Jet(COSH.over(u), signed(SINH.over(u), u), COSH.over(u));
            case SINH -> new Jet(signed(SINH.over(u), u), COSH.over(u), signed(SINH.over(u), u));
            case TANH -> {
                Interval value = signed(TANH.over(u), u);
                Interval slope = COSH.over(u).pow(-2);
                yield new Jet(value, slope, value.times(slope).times(-2));
            }
            case SIN -> new Jet(SIN.over(u), COS.over(u), SIN.over(u).negate());
            case COS -> new Jet(COS.over(u), SIN.over(u).negate(), COS.over(u).negate());
            case ATAN -> {
                Interval slope = Interval.ONE.plus(u.pow(2)).reciprocal();
                yield new Jet(ATAN.over(u), slope, u.times(slope.pow(2)).times(-2));
            }
            case LOGCOSH ->
                new Jet(LOGCOSH.over(u), signed(TANH.over(u), u), COSH.over(u).pow(-2));
            case SOFTPLUS -> new Jet(SOFTPLUS.over(u), LOGISTIC.over(u), LOGISTIC_SLOPE.over(u));
        };
    }

    /** For a function that has the sign of its argument. */
    private static Interval signed(Interval value, Interval u) {
        return value.within(new Interval(u.low() < 0 ? -Interval.INFINITY : 0, u.high() > 0 ? Interval.INFINITY : 0));
    }

    private static Jet power(Interval u, double exponent) {
        if (exponent == 0 || Math.abs(exponent) > MAX_EXPONENT) {
            throw new Undecidable("an exponent is 0 or too large");
        }
        Interval p = Interval.of(exponent);
        Interval lowered = p.minus(Interval.ONE);
        return new Jet(
                u.pow(p),
                u.pow(lowered).times(p),
                u.pow(lowered.minus(Interval.ONE)).times(p).times(lowered));
    }

    private static Jet huber(Interval u, double threshold) {
        Interval slope = u.within(new Interval(-threshold, threshold));
        Interval size = slope.abs();
        return new Jet(
                size.times(u.abs().minus(size.times(0.5))).within(Interval.NON_NEGATIVE),
                slope,
                new Interval(u.magnitude() < threshold ? 1 : 0, u.abs().low() > threshold ? 0 : 1));
    }

    /** Stirling's formula with a remainder in (0, 1/(12u)), and the like bounds on ψ and ψ′. */
    private static Jet lgamma(Interval u) {
        Interval inverse = u.reciprocal();
        Interval half = new Interval(0.5, 1);
        Interval halfLogOfTwoPi = new Interval(0.9189, 0.919);
        return new Jet(
                u.minus(Interval.of(0.5))
                        .times(LOG.over(u))
                        .minus(u)
                        .plus(halfLogOfTwoPi)
                        .plus(inverse.times(new Interval(0, 0.084))),
                LOG.over(u).minus(inverse.times(half)),
                inverse.plus(inverse.pow(2).times(half)));
    }

    /** Returns f of this, by the chain rule. It gives up unless f is smooth around the value. */
    Jet then(Curve f) {
        Interval domain = domain(f, value);
        if ((domain.low() > -Interval.INFINITY && value.low() <= domain.low())
                || (domain.high() < Interval.INFINITY && value.high() >= domain.high())
                || (f == Elementary.ABS && value.contains(0))) {
            throw new Undecidable("V may not be smooth at a point that the argument needs");
        }
        Jet outer = of(f, value);
        return new Jet(
                outer.value,
                outer.slope.times(slope),
                outer.curvature.times(slope.pow(2)).plus(outer.slope.times(curvature)));
    }

    Jet plus(Jet other) {
        return new Jet(value.plus(other.value), slope.plus(other.slope), curvature.plus(other.curvature));
    }

    Jet minus(Jet other) {
        return new Jet(value.minus(other.value), slope.minus(other.slope), curvature.minus(other.curvature));
    }

    Jet times(Jet other) {
        return new Jet(
                value.times(other.value),
                slope.times(other.value).plus(value.times(other.slope)),
                curvature
                        .times(other.value)
                        .plus(slope.times(other.slope).times(2))
                        .plus(value.times(other.curvature)));
    }
}
