package org.ipla.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Expected values are from R's posterior 1.4.0 (rhat, ess_bulk, ess_tail, mcse_mean), on the same series built in R. */
class DiagnosticsTest {
    /** AR(1) from 0, driven by the MINSTD generator with seed 1; rounded down to steps of 1/grid if grid is above 0. */
    private static double[][] series(int chains, int length, double coefficient, int grid) {
        double[][] draws = new double[chains][length];
        long state = 1;
        for (double[] chain : draws) {
            double value = 0;
            for (int i = 0; i < length; i++) {
                state = state * 48271 % 2147483647;
                value = coefficient * value + (double) state / 2147483647 - 0.5;
                chain[i] = grid > 0 ? Math.floor(value * grid) : value;
            }
        }
        return draws;
    }

    /** To a relative 1e-10: R's figures have 12 digits, and sums of thousands of terms round by about 1e-12. */
    private static void assertIs(Diagnostics.Estimate estimate, double expected) {
        assertThat(estimate.reason()).isEmpty();
        assertThat(estimate.value().orElseThrow()).isCloseTo(expected, withinPercentage(1e-8));
    }

    private static void assertMissing(Diagnostics.Estimate estimate, String reason) {
        assertThat(estimate.value()).isEmpty();
        assertThat(estimate.reason()).contains(reason);
    }

    /** In order: plain, one chain, odd, too short for any lag, short and odd, tied, antithetic, sticky enough for the FFT. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            4, 200, 0.5, 0, 1.00060114719, 280.842338306, 376.309952508, 0.0198008592907
            1, 100, 0.5, 0, 1.07835551517, 17.0337973069, 51.9994667621, 0.084572473422
            3, 101, 0.8, 0, 1.05472647052, 31.8124220542, 86.2210596558, 0.0882591587573
            2, 7, 0, 0, 1.03732740056, 6, 6, 0.128869119243
            1, 13, 0.5, 0, 1.24195845299, 9.55853869958, 12.9501749526, 0.111142251328
            4, 100, 0.7, 8, 1.0291668121, 62.6874838159, 140.021244794, 0.41436037098
            4, 200, -0.9, 0, 1.00716833168, 2322.47198959, 241.194220048, 0.0131651863761
            2, 3000, 0.999, 0, 1.4520020115, 4.22183358789, 14.1994267643, 3.44795199279
            """)
    void agreesWithPosterior(
            int chains, int length, double coefficient, int grid, double rhat, double bulk, double tail, double mcse) {
        Diagnostics found = Diagnostics.of(series(chains, length, coefficient, grid));
        assertIs(found.rhat(), rhat);
        assertIs(found.essBulk(), bulk);
        assertIs(found.essTail(), tail);
        assertIs(found.mcseMean(), mcse);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0x1p-900, 0x1p900})
    void theUnitDoesNotMatter(double unit) {
        double[] chain = series(1, 100, 0.5, 0)[0];
        Diagnostics plain = Diagnostics.of(chain);
        Diagnostics scaled =
                Diagnostics.of(Arrays.stream(chain).map(value -> value * unit).toArray());
        assertThat(scaled.essTail()).isEqualTo(plain.essTail());
        assertIs(scaled.mcseMean(), unit * plain.mcseMean().value().orElseThrow());
    }

    @Test
    void anInfinityHasARankButNoMean() {
        double[][] draws = series(2, 50, 0.5, 0);
        draws[0][0] = Double.POSITIVE_INFINITY;
        Diagnostics found = Diagnostics.of(draws);
        assertIs(found.rhat(), 1.06782167088);
        assertIs(found.essBulk(), 27.9383797051);
        assertMissing(found.mean(), "infinite");
        assertMissing(found.essTail(), "infinite");
        draws[1][7] = Double.NaN;
        assertMissing(Diagnostics.of(draws).rhat(), "NaN");
    }

    @Test
    void whatCannotBeEstimatedHasAReason() {
        double[] tenths = {0.1, 0.1, 0.1, 0.1, 0.1, 0.1};
        Diagnostics constant = Diagnostics.of(tenths, tenths);
        assertThat(constant.mean().value()).hasValue(0.1);
        assertThat(constant.sd().value()).hasValue(0);
        assertMissing(constant.rhat(), "constant");
        assertMissing(constant.mcseMean(), "constant");
        assertMissing(Diagnostics.of(tenths, new double[6]).rhat(), "stuck at different values");
        Diagnostics coin = Diagnostics.of(new double[] {0, 1, 1, 0, 1, 0, 0, 1});
        assertMissing(coin.rhat(), "equally far from the median");
        assertMissing(coin.essTail(), "ties");
        assertMissing(Diagnostics.of(new double[] {1, 2, 4}).rhat(), "under 4");
        assertMissing(Diagnostics.of(new double[] {1, 2, 4, 3, 7}).essBulk(), "under 6");
        assertMissing(Diagnostics.of(new double[] {1}).sd(), "one draw");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Diagnostics.of(tenths, new double[5]))
                .withMessageContaining("6 and 5");
    }
}
