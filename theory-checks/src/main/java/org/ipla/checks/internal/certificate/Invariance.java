package org.ipla.checks.internal.certificate;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hipparchus.fraction.BigFraction;
import org.ipla.checks.internal.ball.Ball;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.formula.Expression.Operator;
import org.ipla.sampler.internal.program.Field;
import org.ipla.sampler.internal.program.Program;
import org.ipla.sampler.internal.program.Space;
import org.ipla.sampler.internal.program.Step;

/**
 * Decides in exact fractions whether a scheme commutes with moving the target. It needs weights s on the states, with s_x = 1,
 * such that adding s·c to the states, with the gradients held fixed, moves every call's point by c and the next states by s·c.
 *
 * <p>A number is a + Σ b_i u_i, for fractions a and b_i and unknowns u_i that stand for irrational results. So c + (1 − c) is
 * exactly 1, whatever c is.
 */
final class Invariance implements Field<Invariance.Sum>, Space<Invariance.Sum, Invariance.Sum> {
    private static final int MAX_POWER = 16;
    private static final Sum ZERO = new Sum(Map.of());
    private static final Sum ONE = Sum.of(BigFraction.ONE);

    private final Map<List<Object>, Integer> unknowns = new HashMap<>();
    private boolean callsMove = true;

    /** The key 0 is that of the constant term. No value is 0. */
    record Sum(Map<Integer, BigFraction> terms) {
        static Sum of(BigFraction value) {
            return value.signum() == 0 ? ZERO : new Sum(Map.of(0, value));
        }

        Sum plus(BigFraction factor, Sum other) {
            Map<Integer, BigFraction> sum = new HashMap<>(terms);
            other.terms.forEach((key, value) -> sum.merge(key, value.multiply(factor), BigFraction::add));
            sum.values().removeIf(value -> value.signum() == 0);
            return new Sum(sum);
        }

        Optional<BigFraction> fraction() {
            return Set.of(0).containsAll(terms.keySet())
                    ? Optional.of(terms.getOrDefault(0, BigFraction.ZERO))
                    : Optional.empty();
        }
    }

    private Invariance() {}

    /**
     * The weights, if there are any.
     *
     * @param holdsAtStart whether the states' first values have these weights too
     */
    record Weights(List<Ball> states, boolean holdsAtStart) {}

    /** The weights are sought from the start's, and from those after a few steps. */
    static Optional<Weights> of(Program program, double tau) {
        Invariance exact = new Invariance();
        Sum step = exact.parse(Numbers.exact(tau));
        List<Sum> weights = program.start().at(exact, step).run(exact, 0, List.of(ONE));
        boolean holdsAtStart = exact.callsMove;
        Step.Bound<Sum> bound = program.step().at(exact, step);
        for (int tries = 0; tries < weights.size(); tries++) {
            exact.callsMove = true;
            List<Sum> next = bound.run(exact, 0, weights);
            if (exact.callsMove
                    && next.equals(weights)
                    && weights.stream().allMatch(s -> s.fraction().isPresent())) {
                return Optional.of(
                        new Weights(weights.stream().map(Invariance::ball).toList(), holdsAtStart && tries == 0));
            }
            weights = new ArrayList<>(next);
            weights.set(0, ONE);
        }
        return Optional.empty();
    }

    private static Ball ball(Sum weight) {
        BigFraction fraction = weight.fraction().orElseThrow();
        return Ball.of(new BigDecimal(fraction.getNumerator()))
                .over(Ball.of(new BigDecimal(fraction.getDenominator())));
    }

    @Override
    public Sum parse(String digits) {
        BigDecimal value = new BigDecimal(digits);
        return Sum.of(new BigFraction(value.unscaledValue()).multiply(new BigFraction(10).pow(-value.scale())));
    }

    @Override
    public Sum of(double value) {
        return Sum.of(new BigFraction(value));
    }

    @Override
    public Sum apply(Operator operator, Sum left, Sum right) {
        Optional<Sum> exact = switch (operator) {
            case ADD -> Optional.of(left.plus(BigFraction.ONE, right));
            case SUBTRACT -> Optional.of(left.plus(BigFraction.MINUS_ONE, right));
            case MULTIPLY ->
                left.fraction()
                        .map(a -> ZERO.plus(a, right))
                        .or(() -> right.fraction().map(b -> ZERO.plus(b, left)));
            case DIVIDE -> right.fraction().filter(b -> b.signum() != 0).map(b -> ZERO.plus(b.reciprocal(), left));
            case POWER ->
                right.fraction()
                        .filter(n -> n.isInteger() && n.signum() > 0 && n.doubleValue() <= MAX_POWER)
                        .flatMap(n -> left.fraction().map(a -> Sum.of(a.pow(n.intValue()))));
        };
        return exact.orElseGet(() -> unknown(operator, left, right));
    }

    @Override
    public Sum apply(Elementary function, Sum argument) {
        return function == Elementary.EXPM1
                ? unknown(Elementary.EXP, argument).plus(BigFraction.MINUS_ONE, ONE)
                : unknown(function, argument);
    }

    @Override
    public Sum max(Sum left, Sum right) {
        return unknown("max", left, right);
    }

    @Override
    public Sum combine(Sum s, Sum a, Sum t, Sum b) {
        return plus(times(s, a), times(t, b));
    }

    @Override
    public Sum normal() {
        return ZERO;
    }

    @Override
    public Sum gradient(Sum point) {
        callsMove &= point.equals(ONE);
        return ZERO;
    }

    @Override
    public Sum prox(Sum point, Sum step) {
        callsMove &= point.equals(ONE);
        return point;
    }

    private Sum unknown(Object... call) {
        return new Sum(Map.of(unknowns.computeIfAbsent(List.of(call), unused -> unknowns.size() + 1), BigFraction.ONE));
    }
}
