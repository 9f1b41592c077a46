package org.ipla.prox.internal.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.EnumMap;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.hipparchus.dfp.Dfp;
import org.hipparchus.dfp.DfpField;
import org.junit.jupiter.api.Test;

/** Every interval must hold the true value, which BigDecimal gives exactly and Hipparchus's Dfp to 80 digits. */
class IntervalTest {
    private static final DfpField FIELD = new DfpField(80);

    private final Random random = new Random(14);

    private double any() {
        return switch (random.nextInt(4)) {
            case 0 -> random.nextInt(9) - 4;
            case 1 -> Math.scalb(random.nextGaussian(), random.nextInt(2090) - 1074);
            default -> random.nextGaussian();
        };
    }

    private Interval around(double x) {
        double other = random.nextBoolean() ? x : any();
        return new Interval(Math.min(x, other), Math.max(x, other));
    }

    private static void assertHolds(Interval interval, BigDecimal value) {
        assertThat(interval.low() == -Interval.INFINITY || new BigDecimal(interval.low()).compareTo(value) <= 0)
                .as("the lower end of %s", interval)
                .isTrue();
        assertThat(interval.high() == Interval.INFINITY || new BigDecimal(interval.high()).compareTo(value) >= 0)
                .as("the upper end of %s", interval)
                .isTrue();
    }

    @Test
    void arithmeticRoundsOutward() {
        for (int i = 0; i < 2000; i++) {
            double x = any();
            double y = any();
            BigDecimal a = new BigDecimal(x);
            BigDecimal b = new BigDecimal(y);
            assertHolds(around(x).plus(around(y)), a.add(b));
            assertHolds(around(x).minus(around(y)), a.subtract(b));
            assertHolds(around(x).times(around(y)), a.multiply(b));
            assertHolds(around(x).pow(2 + i % 3), a.pow(2 + i % 3));
            assertHolds(new Interval(Text.down(x), Text.up(x)), a);
            if (y != 0) {
                assertHolds(around(y).reciprocal(), BigDecimal.ONE.divide(b, new MathContext(800)));
            }
        }
    }

    @Test
    void functionsRoundOutward() {
        Map<Primitive, UnaryOperator<Dfp>> functions = new EnumMap<>(Primitive.class);
        functions.put(Primitive.EXP, Dfp::exp);
        functions.put(Primitive.SIN, Dfp::sin);
        functions.put(Primitive.COS, Dfp::cos);
        functions.put(Primitive.SINH, Dfp::sinh);
        functions.put(Primitive.COSH, Dfp::cosh);
        functions.put(Primitive.TANH, Dfp::tanh);
        functions.put(Primitive.ATAN, Dfp::atan);
        functions.put(Primitive.LOG, Dfp::log);
        functions.put(Primitive.LOGCOSH, u -> u.cosh().log());
        functions.put(Primitive.SOFTPLUS, u -> u.exp().add(1).log());
        functions.put(Primitive.LOGISTIC, u -> u.negate().exp().add(1).reciprocal());
        functions.put(
                Primitive.LOGISTIC_SLOPE, u -> u.exp().divide(u.exp().add(1).pow(2)));
        functions.forEach((function, exact) -> {
            for (int i = 0; i < 30; i++) {
                double x =
                        Math.scalb(function == Primitive.LOG ? random.nextDouble() : random.nextGaussian(), i % 5 - 1);
                Dfp value = exact.apply(FIELD.newDfp(new BigDecimal(x).toPlainString()));
                Interval box =
                        i % 2 == 0 ? Interval.of(x) : new Interval(x - random.nextDouble(), x + random.nextDouble());
                assertHolds(function.over(box), new BigDecimal(value.toString()));
            }
        });
    }

    @Test
    void whatIsExactStaysExact() {
        assertThat(new Interval(-1, 2).pow(2).times(3).plus(Interval.ZERO)).isEqualTo(new Interval(0, 12));
    }
}
