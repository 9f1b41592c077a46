package org.ipla.prox.internal.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.hipparchus.analysis.differentiation.UnivariateDerivative2;
import org.ipla.prox.Constants.Tails;
import org.ipla.prox.internal.graph.Node;
import org.ipla.prox.internal.profile.Formula;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaProofTest {
    private static final List<Map.Entry<String, UnaryOperator<UnivariateDerivative2>>> FUNCTIONS = List.of(
            Map.entry("exp(#)", u -> u.exp()),
            Map.entry("-#", u -> u.negate()),
            Map.entry("#^2", u -> u.pow(2)),
            Map.entry("#^3", u -> u.pow(3)),
            Map.entry("abs(#)^2.5", u -> u.abs().pow(2.5)),
            Map.entry("sqrt(1+#^2)", u -> u.pow(2).add(1).sqrt()),
            Map.entry("log1p(#^2)", u -> u.pow(2).log1p()),
            Map.entry("1/(2+#^2)", u -> u.pow(2).add(2).reciprocal()),
            Map.entry("log(#)", u -> u.log()),
            Map.entry("log(2+exp(#))", u -> u.exp().add(2).log()),
            Map.entry("sin(#)", u -> u.sin()),
            Map.entry("cos(#)", u -> u.cos()),
            Map.entry("sinh(#)", u -> u.sinh()),
            Map.entry("tanh(#)", u -> u.tanh()),
            Map.entry("atan(#)", u -> u.atan()),
            Map.entry("logcosh(#)", u -> u.cosh().log()),
            Map.entry("softplus(#)", u -> u.exp().log1p()),
            Map.entry("0.7*#-1.3", u -> u.multiply(0.7).subtract(1.3)));

    /** A formula, and the same function in Hipparchus's forward mode. */
    private record Sample(String text, UnaryOperator<UnivariateDerivative2> f) {
        static Sample of(Random random, int depth) {
            if (depth == 0) {
                return new Sample("x", x -> x);
            }
            Sample a = of(random, depth - 1);
            if (random.nextInt(3) > 0) {
                var outer = FUNCTIONS.get(random.nextInt(FUNCTIONS.size()));
                return new Sample(
                        "(" + outer.getKey().replace("#", a.text) + ")",
                        x -> outer.getValue().apply(a.f.apply(x)));
            }
            Sample b = of(random, random.nextInt(depth));
            return random.nextBoolean()
                    ? new Sample(
                            "(" + a.text + "+" + b.text + ")", x -> a.f.apply(x).add(b.f.apply(x)))
                    : new Sample(
                            "(" + a.text + "*" + b.text + ")", x -> a.f.apply(x).multiply(b.f.apply(x)));
        }
    }

    private static Node function(String text, String variable) {
        return Formula.parse(text, variable.equals("r")).node();
    }

    private static Proof proof(String text, int dimension) {
        boolean radial = text.startsWith("radial:");
        String formula = text.substring(text.indexOf(':') + 1);
        return FormulaProof.of(function(formula, radial ? "r" : "x"), radial, dimension);
    }

    /** The oracle rounds, and 1e-7 is far more than a formula of this depth loses. IntervalTest sees to the last digit. */
    private static void assertHolds(String what, Interval interval, double value) {
        double rounding = 1e-7 * (1 + Math.abs(value));
        assertThat(value).as(what).isBetween(interval.low() - rounding, interval.high() + rounding);
    }

    @Test
    void randomFormulasLieInsideTheirIntervals() {
        Random random = new Random(14);
        int compared = 0;
        for (int i = 0; i < 400; i++) {
            Sample sample = Sample.of(random, 1 + i % 3);
            try {
                for (Piece piece : new Piecewise(function(sample.text, "x"), false).pieces) {
                    for (int k = 0; k < 10; k++) {
                        compared += compare(sample, piece, Math.scalb(random.nextGaussian(), k % 6 - 1), random);
                    }
                }
            } catch (Undecidable noRule) {
                assertThat(sample.text).as(noRule.reason()).containsAnyOf("log(", "abs(");
            }
        }
        assertThat(compared).isGreaterThan(3000);
    }

    private static int compare(Sample sample, Piece piece, double x, Random random) {
        UnivariateDerivative2 exact = sample.f.apply(new UnivariateDerivative2(x, 1, 0));
        if (!piece.surelyContains(x) || !(Math.abs(exact.getValue()) + Math.abs(exact.getSecondDerivative()) < 1e100)) {
            return 0;
        }
        Interval wide =
                new Interval(random.nextDouble(), random.nextBoolean() ? Interval.INFINITY : 1 + random.nextDouble());
        for (Interval box : List.of(Interval.of(x), wide.times(x))) {
            for (Evaluation.Keep keep : Evaluation.Keep.values()) {
                Evaluation over = new Evaluation(box, keep, piece.positive);
                String what = sample.text + " at " + x + " in " + box;
                assertHolds(what, over.range(piece.value), exact.getValue());
                piece.curvature.forEach(form -> assertHolds(what, over.range(form), exact.getSecondDerivative()));
            }
        }
        return 1;
    }

    /** The least f″ is by hand; that of r⁶/6 + √(1 + r²), where 5r⁴ + (1 + r²)^−1.5 is least, is by Newton's method. */
    @ParameterizedTest
    @CsvSource({
        "radial:r^4/4+r^2/2, 1, 3",
        "radial:r^6/6+sqrt(1+r^2), 0.916, 5",
        "separable:x^2+sin(x), 1, 1",
        "separable:(x-1e8)^4/4+1e-6*(x-1e8)^2, 2e-6, 3",
        "separable:x^4/4-x^3+2*x^2, 1, 3",
        "separable:logcosh(x)+x^2/2, 1, 1"
    })
    void provesAllOfV(String potential, double least, double q) {
        Proof proof = proof(potential, 3);
        assertThat(proof.convexity().proved().orElseThrow()).isBetween(0.98 * least, least);
        assertThat(proof.tails().proved().orElseThrow().lambda()).isBetween(0.98 * least, least);
        assertThat(proof.growth().proved().orElseThrow().q()).isEqualTo(q);
    }

    /**
     * The sharp constants, by hand. The Gaussian has D = |x − y|²/2 and a weight of 3. The quartic has λ = R², at x = −y;
     * L = 3/2, at x = y; and C_V = (1 + 2t + 3t²)/(4 + 4t²) at its greatest, (2 + √2)/4.
     */
    @Test
    void constantsAreValidAndWithinTwiceTheSharpOnes() {
        Proof gaussian = proof("radial:r^2/2", 3);
        assertThat(gaussian.tails().proved()).contains(new Tails(1, 0));
        assertThat(gaussian.growth().proved().orElseThrow().cV()).isBetween(1 / 6.0, 2 / 6.0);
        assertThat(gaussian.growth().proved().orElseThrow().lipschitz()).isBetween(1 / 3.0, 2 / 3.0);
        Proof quartic = proof("radial:r^4/4", 3);
        Tails tails = quartic.tails().proved().orElseThrow();
        assertThat(tails.lambda() / (tails.radius() * tails.radius())).isBetween(0.5, 1.0);
        assertThat(quartic.growth().proved().orElseThrow().cV() / ((2 + Math.sqrt(2)) / 4))
                .isBetween(1.0, 2.0);
        assertThat(quartic.growth().proved().orElseThrow().lipschitz()).isBetween(1.5, 3.0);
    }

    /** Each needle has f″ = 1 − 20 at its centre. */
    @ParameterizedTest
    @ValueSource(ints = {10, 20, 40, 100, 300})
    void refutesANeedleHoweverNarrow(int digits) {
        String needle = "separable:x^2/2+exp(-1e" + digits + "*(x-3.217)^2)/1e" + (digits - 1);
        Decision.Refuted<Double> witness =
                (Decision.Refuted<Double>) proof(needle, 1).convexity();
        assertThat(witness.point()).containsExactly(3.217);
        assertThat(witness.curvature()).isCloseTo(-19, within(1e-9));
    }

    /** None is convex, though each has f″ ≥ 0 almost everywhere or nearly so. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "separable:x^2-abs(x-1e6)",
                "separable:min(x^2,(x-1)^2)",
                "separable:1/x^2",
                "separable:-log(x^2-1)",
                "separable:x^4-1e-30*x^2",
                "separable:x^2+2.0000001*sin(x)",
                "separable:x^2-1e-200*x^4",
                "separable:max(0,x-9)^(1+x^2)-x^2+2*max(0,x-5)^2",
                "radial:(r-1)^2"
            })
    void neverProvesWhatIsFalse(String potential) {
        assertThat(proof(potential, 2).convexity().proved()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"separable:x^4/4, 2", "radial:sqrt(1+r^2), 3", "separable:exp(x)-x, 1"})
    void refutesFlatTails(String potential, int dimension) {
        assertThat(proof(potential, dimension).tails()).isInstanceOf(Decision.Refuted.class);
    }
}
