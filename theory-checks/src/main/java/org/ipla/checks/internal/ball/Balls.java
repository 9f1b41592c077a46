package org.ipla.checks.internal.ball;

import static org.ipla.checks.internal.ball.Ball.ONE;

import java.math.BigDecimal;
import java.util.function.IntFunction;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.formula.Expression.Operator;
import org.ipla.sampler.internal.program.Field;

/** The functions of a scheme file on balls. Each is a series on a tiny argument, whose rest goes into the radius. */
public record Balls(int bits) implements Field<Ball> {
    public static final Balls FIELD = new Balls(Ball.BITS);

    // Arguments are brought below 2^−SMALL, where each term gains so many bits.
    private static final int SMALL = 16;
    private static final int MAX_WHOLE_POWER = 64;

    @Override
    public Ball parse(String digits) {
        return Ball.of(new BigDecimal(digits), bits);
    }

    @Override
    public Ball of(double value) {
        return Ball.of(value).withBits(bits);
    }

    @Override
    public Ball apply(Operator operator, Ball left, Ball right) {
        return switch (operator) {
            case ADD -> left.plus(right);
            case SUBTRACT -> left.minus(right);
            case MULTIPLY -> left.times(right);
            case DIVIDE -> left.over(right);
            case POWER -> power(left, right);
        };
    }

    @Override
    public Ball apply(Elementary function, Ball u) {
        return switch (function) {
            case EXP -> exp(u);
            case LOG -> log(u);
            case SQRT -> u.sqrt();
            case ABS -> max(u, u.negated());
            case COSH -> exp(u).plus(exp(u.negated())).scaled(-1);
            case SINH -> exp(u).minus(exp(u.negated())).scaled(-1);
            case TANH -> tanh(u);
            case SIN -> sineAndCosine(u)[0];
            case COS -> sineAndCosine(u)[1];
            case ATAN -> atan(u);
            case LOG1P -> log(ONE.plus(u));
            case EXPM1 -> exp(u).minus(ONE);
            case LOGCOSH -> log(apply(Elementary.COSH, u));
            case SOFTPLUS -> log(ONE.plus(exp(u)));
        };
    }

    @Override
    public Ball max(Ball left, Ball right) {
        Ball gap = right.minus(left);
        return gap.isPositive() ? right : gap.isNegative() ? left : left.plus(gap.symmetric());
    }

    public static Ball exp(Ball u) {
        int halvings = halvings(u);
        Ball result = series(u.scaled(-halvings), true, n -> ONE);
        for (int i = 0; i < halvings; i++) {
            result = result.times(result);
        }
        return result;
    }

    private static Ball log(Ball u) {
        if (!u.isPositive()) {
            throw new NumericalException("a coefficient needs the logarithm of a number that is not positive");
        }
        Ball guess = Ball.of(Math.log(u.value()));
        Ball rest = ONE.minus(u.times(exp(guess.negated())));
        return guess.minus(series(rest, false, n -> n == 0 ? Ball.ZERO : ONE.over(Ball.of(n))));
    }

    private static Ball tanh(Ball u) {
        Ball fall = exp((u.isNegative() ? u : u.negated()).scaled(1));
        Ball size = ONE.minus(fall).over(ONE.plus(fall));
        return u.isNegative() ? size.negated() : size;
    }

    private static Ball[] sineAndCosine(Ball u) {
        int halvings = halvings(u);
        Ball small = u.scaled(-halvings);
        Ball sine = series(small, true, n -> Ball.of(sineSign(n)));
        Ball cosine = series(small, true, n -> Ball.of(sineSign(n + 1)));
        for (int i = 0; i < halvings; i++) {
            Ball doubled = sine.times(cosine).scaled(1);
            cosine = ONE.minus(sine.times(sine).scaled(1));
            sine = doubled;
        }
        return new Ball[] {sine, cosine};
    }

    /** atan u = 2 atan(u/(1 + √(1 + u²))), which more than halves the argument. */
    private static Ball atan(Ball u) {
        Ball small = u;
        int halvings = SMALL + 4;
        for (int i = 0; i < halvings; i++) {
            small = small.over(ONE.plus(ONE.plus(small.times(small)).sqrt()));
        }
        return series(small, false, n -> Ball.of(sineSign(n)).over(Ball.of(Math.max(1, n))))
                .scaled(halvings);
    }

    private static int sineSign(int n) {
        return n % 2 * (2 - n % 4);
    }

    private static Ball power(Ball base, Ball exponent) {
        double whole = Math.rint(exponent.value());
        if (Math.abs(whole) > MAX_WHOLE_POWER || !exponent.minus(Ball.of(whole)).isZero()) {
            return base.isZero() && exponent.isPositive() ? base : exp(exponent.times(log(base)));
        }
        Ball product = ONE;
        for (int i = 0; i < Math.abs(whole); i++) {
            product = product.times(base);
        }
        return whole < 0 ? ONE.over(product) : product;
    }

    private static int halvings(Ball u) {
        return Math.max(0, u.top() + SMALL);
    }

    /**
     * Returns Σ c_n t_n, where t_n is uⁿ/n! or uⁿ, and |c_n| ≤ 1. For |u| ≤ 1/2 the terms that are left out add up
     * to at most the last one's t.
     */
    private static Ball series(Ball u, boolean hasFactorials, IntFunction<Ball> coefficient) {
        if (!u.isZero() && u.top() > -1) {
            throw new NumericalException("a coefficient is lost in rounding");
        }
        Ball term = ONE;
        Ball sum = coefficient.apply(0);
        for (int n = 1; n <= u.bits() / SMALL; n++) {
            term = hasFactorials ? term.times(u).over(Ball.of(n)) : term.times(u);
            sum = sum.plus(coefficient.apply(n), term);
        }
        return sum.plus(term.symmetric());
    }
}
