package org.ipla.prox.internal.proof;

import static org.ipla.prox.internal.proof.Interval.NON_NEGATIVE;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Encloses functions over one box. On a wide box it can carry each subexpression as |x|^p·[low, high], so that a ratio
 * of two large numbers stays bounded however far the box reaches.
 */
final class Evaluation {
    // A decaying exponential is bounded by this power of its argument, which outweighs any likely factor.
    private static final double DECAY = 16;
    private static final Interval UP_TO_LOG_2 = new Interval(0, 0.7);

    /** Which power of |x| a sum keeps. All but the first need a box on one side of 0. */
    enum Keep {
        NONE,
        HIGHEST,
        LOWEST
    }

    /** |x|^power times a member of the coefficient. */
    record Scaled(double power, Interval coefficient) {}

    private final Interval box;
    private final Keep keep;
    private final Set<Symbolic> positive;
    private final IdentityHashMap<Symbolic, Scaled> known = new IdentityHashMap<>();
    private final Map<Atom, Scaled> atoms = new HashMap<>();
    // How many factors it has evaluated.
    int work;

    /** Only those points of the box count at which all that is listed as positive is so. */
    Evaluation(Interval box, Keep keep, Set<Symbolic> positive) {
        this.box = box;
        this.keep = keep;
        this.positive = positive;
    }

    Interval range(Symbolic function) {
        return atPower(scaled(function), 0);
    }

    /** Encloses one function that is written in several ways. */
    Interval range(List<Symbolic> forms) {
        return forms.stream().map(this::range).reduce(Interval.LINE, Interval::within);
    }

    Scaled scaled(Symbolic function) {
        Scaled sum = known.get(function);
        if (sum == null) {
            sum = new Scaled(0, Interval.ZERO);
            for (Symbolic.Product term : function.products()) {
                Scaled product = new Scaled(0, term.coefficient());
                for (Symbolic.Factor factor : term.factors()) {
                    Scaled base = atoms.get(factor.atom());
                    if (base == null) {
                        base = atom(factor.atom());
                        atoms.put(factor.atom(), base);
                    }
                    product = times(product, base, factor.exponent());
                    work++;
                }
                sum = plus(sum, product);
            }
            known.put(function, sum);
        }
        return sum;
    }

    private Scaled atom(Atom atom) {
        Primitive function = atom.function();
        if (function == Primitive.VARIABLE) {
            return keep == Keep.NONE ? new Scaled(0, box) : new Scaled(1, Interval.of(box.high() > 0 ? 1 : -1));
        }
        Scaled u = scaled(atom.argument());
        if (function == Primitive.GROUP) {
            return positive.contains(atom.argument()) ? new Scaled(u.power, u.coefficient.within(NON_NEGATIVE)) : u;
        }
        Interval argument = atPower(u, 0);
        if (keep == Keep.HIGHEST
                && u.power > 0
                && argument.abs().low() > DECAY
                && u.coefficient.abs().low() > 0) {
            boolean negative = argument.high() < 0;
            Scaled size = new Scaled(u.power, u.coefficient.abs());
            if (function == Primitive.LOGISTIC_SLOPE
                    || (negative && function.isPositive() && function != Primitive.COSH)) {
                return decaying(size, argument.abs().low());
            }
            if (function == Primitive.SOFTPLUS || function == Primitive.LOGCOSH) {
                return plus(size, new Scaled(0, function == Primitive.SOFTPLUS ? UP_TO_LOG_2 : UP_TO_LOG_2.negate()));
            }
        }
        return new Scaled(0, function.over(argument));
    }

    /** Encloses [0, exp(−w)]. Beyond K, w^K·exp(−w) falls, so it is greatest at the least w. */
    private static Scaled decaying(Scaled w, double least) {
        Interval ratio = Interval.of(least).dividedBy(Interval.of(w.coefficient.low()));
        Interval bound =
                Primitive.EXP.over(Primitive.LOG.over(ratio).times(DECAY).minus(Interval.of(least)));
        return new Scaled(-DECAY * w.power, new Interval(0, bound.high()));
    }

    private Scaled plus(Scaled a, Scaled b) {
        if (a.coefficient.isZero() || b.coefficient.isZero()) {
            return a.coefficient.isZero() ? b : a;
        }
        double power = keep == Keep.LOWEST ? Math.min(a.power, b.power) : Math.max(a.power, b.power);
        return new Scaled(power, atPower(a, power).plus(atPower(b, power)));
    }

    /** Returns a·base^exponent. A power that is no double is rounded up, and the coefficient takes the rest. */
    private Scaled times(Scaled a, Scaled base, Interval exponent) {
        Interval coefficient = a.coefficient.times(base.coefficient.pow(exponent));
        if (base.power == 0) {
            return new Scaled(a.power, coefficient);
        }
        Interval power = exponent.times(base.power).plus(Interval.of(a.power));
        return new Scaled(power.high(), power.isPoint() ? coefficient : rescaled(coefficient, power, power.high()));
    }

    private Interval atPower(Scaled value, double power) {
        return value.power == power ? value.coefficient : rescaled(value.coefficient, Interval.of(value.power), power);
    }

    private Interval rescaled(Interval coefficient, Interval from, double to) {
        return coefficient.times(box.abs().pow(from.minus(Interval.of(to))));
    }
}
