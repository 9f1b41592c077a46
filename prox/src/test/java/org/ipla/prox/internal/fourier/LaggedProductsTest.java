package org.ipla.prox.internal.fourier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LaggedProductsTest {
    @ParameterizedTest
    @CsvSource({"1, 1", "2, 2", "3, 7", "4, 128", "5, 1009"})
    void everyLagMatchesTheDirectSum(int count, int length) {
        Random random = new Random(length);
        double[][] series = new double[count][];
        // Small whole numbers, so that the direct sums are exact.
        Arrays.setAll(series, k -> random.ints(length, -9, 10).asDoubleStream().toArray());
        double[] direct = new double[length];
        for (double[] values : series) {
            for (int lag = 0; lag < length; lag++) {
                for (int i = lag; i < length; i++) {
                    direct[lag] += values[i] * values[i - lag];
                }
            }
        }
        // Three transforms of at most 12 stages, each stage with a few roundings, relative to the sum of squares.
        assertThat(LaggedProducts.of(series)).containsExactly(direct, within(3 * 12 * 4 * Math.ulp(direct[0])));
    }
}
