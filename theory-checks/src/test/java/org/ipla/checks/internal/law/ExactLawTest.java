package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.LongStream;
import org.apache.commons.math3.dfp.Dfp;
import org.apache.commons.math3.dfp.DfpField;
import org.apache.commons.math3.dfp.DfpMath;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.ExactLaw.Figures;
import org.ipla.checks.ExactLaw.Value;
import org.ipla.checks.Start;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potentials;
import org.ipla.sampler.Scheme;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a search relies on: errors that cover rounding at any k, arithmetic that carries them, and a law that is shared. */
class ExactLawTest {
    private static final DfpField DIGITS = new DfpField(80);

    /** The rows have g near 1, 0 and −1, a power that is nearly lost, and a variance that is passing the target's. */
    @ParameterizedTest
    @CsvSource({
        "IPLA, 3, 1e-15, 1e6, 0, 1000000000000000",
        "ULA, 3, 1e-10, 1e6, 2, 30000000001",
        "ULA, 3, 0.3333333333333333, 1e18, 0, 1",
        "ULA, 3, 0.666666666, 1e6, 0, 1000000001",
        "ULA, 3, 0.67, 1, 0.1, 3001",
        "IPLA, 0.7, 0.1, 1e40, 0, 1000",
        "IPLA, 1, 1e-9, 0, 0, 10158900364",
        "ULA, 3, 1e-9, 0, 0.5773502691896258, 5"
    })
    void theClosedFormsErrorCoversItsRounding(Scheme scheme, double a, double tau, double from, double sd, long k) {
        Dfp one = DIGITS.getOne();
        Dfp s = exact(tau).multiply(exact(a));
        Dfp g = scheme == Scheme.IPLA ? one.divide(one.add(s)) : one.subtract(s);
        Dfp kept = one;
        for (int bit = 62; bit >= 0; bit--) {
            kept = kept.multiply(kept).multiply((k >> bit & 1) == 1 ? g : one);
        }
        kept = kept.multiply(kept);
        Dfp squaredMean = kept.multiply(exact(from)).multiply(exact(from));
        Dfp variance = kept.multiply(exact(sd))
                .multiply(exact(sd))
                .add(exact(2 * tau).multiply(one.subtract(kept)).divide(one.subtract(g.multiply(g))));
        Dfp ratio = variance.multiply(exact(a));
        Dfp gap = variance.sqrt().subtract(one.divide(exact(a)).sqrt());
        Figures law = ExactLaw.of(scheme, Gaussian.diagonal(new double[] {a}, new double[1]), tau)
                .from(Start.gaussian(new double[] {from}, sd))
                .after(k);
        covers(law.centredMoment(2), squaredMean.add(variance));
        covers(law.w2(), squaredMean.add(gap.multiply(gap)).sqrt());
        covers(
                law.kl(),
                squaredMean
                        .multiply(exact(a))
                        .add(ratio)
                        .subtract(one)
                        .subtract(DfpMath.log(ratio))
                        .divide(2));
    }

    @Test
    void arithmeticCarriesTheErrors() {
        Value four = new Value(4, 0.5);
        assertThat(four.times(-2).plus(1).minus(four)).isEqualTo(new Value(-11, 1.5));
        // The root of [0, 8] is [0, 2.83], and that of [0, 9] is [0, 3].
        assertThat(new Value(4, 4).sqrt()).isEqualTo(new Value(2, 2));
        assertThat(new Value(0, 9).sqrt()).isEqualTo(new Value(0, 3));
        assertThat(new Value(Double.POSITIVE_INFINITY, 0).sqrt().error()).isZero();
    }

    @Test
    @Tag("slow")
    void threadsThatShareALawGetWhatAFreshOneGives() {
        ExactLaw shared = ExactLaw.ofIpla(Potentials.quartic(1), 0.05).from(2);
        List<Value> found = LongStream.range(0, 12)
                .parallel()
                .mapToObj(k -> shared.after(12 - k).kl())
                .toList();
        for (int k = 0; k < found.size(); k++) {
            Value fresh = shared.from(Start.at(2)).after(12 - k).kl();
            assertThat(found.get(k).value())
                    .isCloseTo(
                            fresh.value(), within(fresh.error() + found.get(k).error()));
        }
    }

    @Test
    void aProductTakesAnyOrderFromDistinctStarts() {
        Start start = Start.gaussian(new double[] {-1, 0, 0, 2.5}, 0.3);
        Value closed =
                ExactLaw.ofUla(Gaussian.standard(4), 0.2).from(start).after(2).centredMoment(1);
        Value product = ExactLaw.ofUla(Potentials.separable(4, "x^2/2"), 0.2)
                .from(start)
                .after(2)
                .centredMoment(1);
        assertThat(product.value()).isCloseTo(closed.value(), within(product.error() + closed.error()));
        assertThat(product.error()).isLessThan(1e-6);
    }

    /** From a point, E|X_0 − x*| is a plain distance. V′ is all rounding, or nearly 0, far around these minimisers. */
    @ParameterizedTest
    @CsvSource({"x^4-4*x^3+6*x^2-4*x, 1", "(x-1.3)^8, 1.3", "x-2.7*log(x), 2.7"})
    void aCentredMomentsErrorCoversTheMinimisers(String formula, double minimiser) {
        Value distance = ExactLaw.ofIpla(Potentials.separable(1, formula), 0.01)
                .from(3)
                .after(0)
                .centredMoment(1);
        assertThat(distance.value()).isCloseTo(3 - minimiser, within(distance.error()));
        assertThat(distance.error()).isLessThan(0.2);
    }

    /** Each grid takes steps 2 to 50. Of many coordinates, only how many are done is told. */
    @Test
    void progressIsTheShareOfTheTaskAtHand() {
        Map<String, List<Double>> told = new LinkedHashMap<>();
        ObjDoubleConsumer<String> listener = (task, share) ->
                told.computeIfAbsent(task, unused -> new ArrayList<>()).add(share);
        ExactLaw.ofIpla(Potentials.quartic(1), 0.01)
                .withProgress(listener)
                .from(1)
                .after(50);
        assertThat(told.get("stepping on grid 2")).hasSize(49).isSorted().endsWith(49 / 50.0);
        told.clear();
        ExactLaw.ofIpla(Potentials.separable(4, "x^4"), 0.01)
                .from(0, 1, 2, 3)
                .withProgress(listener)
                .after(2);
        assertThat(told.get("following the coordinates")).containsExactly(0.0, 0.25, 0.5, 0.75);
        assertThat(told).doesNotContainKey("stepping on grid 1");
    }

    @Test
    void aSchemeWithoutAMapIsRefused() {
        assertThat(ExactLaw.schemes()).contains(Scheme.IPLA).doesNotContain(Scheme.MALA);
        assertThatThrownBy(() -> ExactLaw.of(Scheme.MALA, Gaussian.standard(1), 0.1))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("MALA has none");
    }

    private static void covers(Value figure, Dfp truth) {
        assertThat(exact(figure.value()).subtract(truth).abs().toDouble()).isLessThanOrEqualTo(figure.error());
        assertThat(figure.error()).isLessThan(1e-11 * figure.value() + 1e-13);
    }

    private static Dfp exact(double value) {
        return DIGITS.newDfp(new BigDecimal(value).toPlainString());
    }
}
