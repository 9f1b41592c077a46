package org.ipla.checks.internal.ball;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.dfp.Dfp;
import org.apache.commons.math3.dfp.DfpField;
import org.apache.commons.math3.fraction.BigFraction;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.formula.Expression.Operator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A ball holds the true result, by exact fractions and by Commons Math's decimals of 160 digits. */
class BallTest {
    private static final DfpField FIELD = new DfpField(160);

    private static void assertHolds(Ball ball, BigDecimal truth, double slack) {
        assertThat(ball.decimal(200).subtract(truth).abs().doubleValue())
                .isLessThanOrEqualTo(ball.error() * (1 + 1e-15) + slack);
        assertThat(new BigDecimal(ball.upper())).isGreaterThanOrEqualTo(truth.subtract(new BigDecimal(slack)));
    }

    @Property(seed = "24", tries = 300)
    void arithmeticEnclosesExactFractions(@ForAll Random random) {
        Ball ball = Ball.ONE;
        BigFraction exact = BigFraction.ONE;
        for (int i = 0; i < 12; i++) {
            int numerator = random.nextInt(1, 1000) * (random.nextBoolean() ? 1 : -1);
            int denominator = random.nextInt(1, 1000);
            int power = random.nextInt(-60, 60);
            Ball other = Ball.of(numerator).over(Ball.of(denominator)).scaled(power);
            BigFraction fraction = new BigFraction(numerator, denominator).multiply(BigFraction.TWO.pow(power));
            Operator operator = List.of(Operator.ADD, Operator.SUBTRACT, Operator.MULTIPLY, Operator.DIVIDE)
                    .get(random.nextInt(4));
            ball = Balls.FIELD.apply(operator, ball, other);
            exact = switch (operator) {
                case ADD -> exact.add(fraction);
                case SUBTRACT -> exact.subtract(fraction);
                case MULTIPLY -> exact.multiply(fraction);
                default -> exact.divide(fraction);
            };
            BigDecimal truth = new BigDecimal(exact.getNumerator())
                    .divide(new BigDecimal(exact.getDenominator()), new MathContext(200));
            assertHolds(ball, truth, 1e-190 * Math.abs(ball.value()));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"1e-30", "0.3", "1", "7.25", "40"})
    void functionsEncloseTheirValuesTightly(String digits) {
        Dfp u = FIELD.newDfp(digits);
        Map<Elementary, Dfp> values = Map.of(
                Elementary.EXP,
                u.exp(),
                Elementary.LOG,
                u.log(),
                Elementary.SQRT,
                u.sqrt(),
                Elementary.SIN,
                u.sin(),
                Elementary.COS,
                u.cos(),
                Elementary.TANH,
                u.tanh(),
                Elementary.EXPM1,
                u.expm1(),
                Elementary.SINH,
                u.sinh(),
                Elementary.SOFTPLUS,
                u.exp().log1p());
        values.forEach((function, truth) -> {
            Ball ball = Balls.FIELD.apply(function, Balls.FIELD.parse(digits));
            double size = Math.max(1, Math.abs(ball.value()));
            assertHolds(ball, new BigDecimal(truth.toString()), 1e-140 * size);
            assertThat(ball.error()).as("%s", function).isLessThan(1e-90 * size);
        });

        // Commons Math cuts its series for atan short, so that one is held to sin a = u cos a.
        Ball angle = Balls.FIELD.apply(Elementary.ATAN, Balls.FIELD.parse(digits));
        Ball cosine = Balls.FIELD.apply(Elementary.COS, angle);
        assertHolds(Balls.FIELD.apply(Elementary.SIN, angle).over(cosine), new BigDecimal(digits), 0);
        assertThat(cosine.isPositive() && angle.error() < 1e-90).isTrue();
    }

    @Test
    void whatMayBeZeroIsNeitherPositiveNorADivisor() {
        Ball third = Ball.ONE.over(Ball.of(3));
        Ball nearZero = third.times(3).minus(Ball.ONE);

        assertThat(nearZero.isPositive() || nearZero.isNegative()).isFalse();
        assertThatThrownBy(() -> third.over(nearZero)).isInstanceOf(NumericalException.class);
        assertThat(BallMatrices.isPositiveDefinite(new Ball[][] {{Ball.of(3), Ball.ONE}, {Ball.ONE, third}}))
                .isFalse();
    }
}
