package org.ipla.sampler.internal.program;

import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.formula.Expression.Operator;

/** A kind of number that a scheme can be run on. */
public interface Field<S> {
    Field<Double> DOUBLES = new Field<>() {
        @Override
        public Double parse(String digits) {
            return Double.valueOf(digits);
        }

        @Override
        public Double of(double value) {
            return value;
        }

        @Override
        public Double apply(Operator operator, Double left, Double right) {
            return operator.apply(left, right);
        }

        @Override
        public Double apply(Elementary function, Double argument) {
            return function.value(argument);
        }

        @Override
        public Double max(Double left, Double right) {
            return Math.max(left, right);
        }
    };

    S parse(String digits);

    S of(double value);

    S apply(Operator operator, S left, S right);

    S apply(Elementary function, S argument);

    S max(S left, S right);

    default S plus(S left, S right) {
        return apply(Operator.ADD, left, right);
    }

    default S times(S left, S right) {
        return apply(Operator.MULTIPLY, left, right);
    }
}
