package org.ipla.checks.internal.claim;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import org.ipla.prox.internal.formula.Elementary;
import org.junit.jupiter.api.Test;

class EnclosureTest {
    private static final MathContext ORACLE = new MathContext(400);
    private static final Enclosure INFINITY = Enclosure.exactly(Double.POSITIVE_INFINITY);

    /** The oracle is BigDecimal. Subtracting a number from itself makes every chain cancel sooner or later. */
    @Test
    void arithmeticEnclosesTheExactResult() {
        Random random = new Random(1);
        for (int chain = 0; chain < 1000; chain++) {
            Enclosure x = Enclosure.ONE;
            BigDecimal exact = BigDecimal.ONE;
            for (int i = 0; i < 6; i++) {
                double y = random.nextInt(3) == 0
                        ? exact.doubleValue()
                        : random.nextGaussian() * Math.pow(10, random.nextInt(-20, 20));
                int operation = y == 0 ? 0 : random.nextInt(4);
                Enclosure operand = Enclosure.exactly(y);
                BigDecimal big = new BigDecimal(y);
                x = switch (operation) {
                    case 0 -> x.plus(operand);
                    case 1 -> x.minus(operand);
                    case 2 -> x.times(operand);
                    default -> x.dividedBy(operand);
                };
                exact = switch (operation) {
                    case 0 -> exact.add(big);
                    case 1 -> exact.subtract(big);
                    case 2 -> exact.multiply(big);
                    default -> exact.divide(big, ORACLE);
                };
                if (!(Math.abs(exact.doubleValue()) > 1e-200 && Math.abs(exact.doubleValue()) < 1e200)) {
                    break;
                }
                assertEncloses(x, exact);
            }
        }
    }

    @Test
    void aRateNearOneKeepsItsDigits() {
        Enclosure power = Enclosure.ONE.minus(Enclosure.decimal("1e-20")).toThe(Enclosure.exactly(1e20));
        // (1 − 1/n)^n = e^(−1) (1 − 1/(2n) + …), and plain doubles give 1.
        assertEncloses(power, new BigDecimal("0.36787944117144232159368437"));
        assertThat(power.radius()).isLessThan(1e-13);
    }

    @Test
    void cancellationKeepsTheErrorOfItsTerms() {
        Enclosure gap = Enclosure.around(1e10, 1e-3).minus(Enclosure.exactly(1e10));
        assertThat(gap.low()).isEqualTo(-1e-3);
        assertThat(gap.high()).isEqualTo(1e-3);
    }

    @Test
    void anOverflowIsNotAnInfinity() {
        Enclosure huge = Enclosure.exactly(720).apply(Elementary.EXP);
        Enclosure product = huge.times(Enclosure.exactly(-700).apply(Elementary.EXP));
        assertThat(Math.exp(20)).isBetween(product.low(), product.high());
    }

    @Test
    void whatHasNoValueIsUndefined() {
        assertThat(new Enclosure[] {
                    INFINITY.minus(INFINITY),
                    INFINITY.times(Enclosure.ZERO),
                    Enclosure.ZERO.dividedBy(Enclosure.ZERO),
                    Enclosure.exactly(-1).apply(Elementary.SQRT),
                    Enclosure.exactly(-1).apply(Elementary.LOG).max(Enclosure.ONE),
                    Enclosure.exactly(-2).toThe(Enclosure.exactly(0.5)),
                    Enclosure.UNDEFINED.times(Enclosure.ZERO),
                    Enclosure.ONE.dividedBy(Enclosure.UNDEFINED),
                    Enclosure.UNDEFINED.toThe(Enclosure.ZERO)
                })
                .allMatch(Enclosure::isUndefined);
    }

    @Test
    void aNumberJustOffAWholeOneIsNotRoundedToIt() {
        assertThat(Enclosure.ONE.minus(Enclosure.decimal("1e-20")).floor()).isEqualTo(Enclosure.ZERO);
        assertThat(Enclosure.ONE.dividedBy(Enclosure.decimal("0.1")).floor()).isEqualTo(Enclosure.exactly(10));
    }

    @Test
    void aNegativeBaseTakesWholePowers() {
        assertEncloses(Enclosure.exactly(-2).toThe(Enclosure.exactly(5)), new BigDecimal(-32));
        assertEncloses(Enclosure.exactly(-2).toThe(Enclosure.exactly(-4)), new BigDecimal("0.0625"));
    }

    private static void assertEncloses(Enclosure x, BigDecimal exact) {
        BigDecimal offset = exact.subtract(new BigDecimal(x.anchor()));
        assertThat(offset)
                .as("%s", x)
                .isBetween(
                        new BigDecimal(x.rest().low()), new BigDecimal(x.rest().high()));
    }
}
