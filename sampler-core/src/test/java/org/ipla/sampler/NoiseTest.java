package org.ipla.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.ipla.sampler.internal.random.XoroshiroLanes;
import org.ipla.sampler.internal.random.Ziggurat;
import org.junit.jupiter.api.Test;

class NoiseTest {
    /** Each binomial comparison fails a correct generator with at most twice this probability. */
    private static final double LEVEL = 1e-10;

    private static final NormalDistribution NORMAL = new NormalDistribution();

    @Test
    void eachLaneIsTheLibrarysXoroshiro() {
        XoroshiroLanes lanes = new XoroshiroLanes(new SplitMix64(7L));
        UniformRandomProvider seeds = new SplitMix64(7L);
        UniformRandomProvider[] references = new UniformRandomProvider[XoroshiroLanes.LANES];
        Arrays.setAll(references, lane -> new XoRoShiRo128PlusPlus(seeds.nextLong(), seeds.nextLong()));

        for (int round = 0; round < 100; round++) {
            assertThat(lanes.next())
                    .startsWith(Arrays.stream(references)
                            .mapToLong(UniformRandomProvider::nextLong)
                            .toArray());
        }
    }

    @Test
    void normalsHaveTheRightLawOutToTheTails() {
        Noise noise = Noise.of(1, 1);
        double[] buffer = new double[1000];
        int[] next = {buffer.length};
        DoubleSupplier draws = () -> {
            if (next[0] == buffer.length) {
                noise.fillNormal(buffer);
                next[0] = 0;
            }
            return buffer[next[0]++];
        };
        double[] edges = {-5, -4.5, -4, -3.7, -3, -2, -1, -0.1, 0, 0.1, 0.5, 1, 2, 3, 3.7, 4, 4.5, 5};
        assertFollows(draws, 30_000_000, edges, x -> NORMAL.cumulativeProbability(-x));
    }

    @Test
    void theRareBranchFillsExactlyWhatTheRectanglesLeave() {
        double[] widths = Ziggurat.rectangleWidths();
        for (int layer = 0; layer < widths.length; layer++) {
            double floor = layer == 0 ? 0 : NORMAL.density(widths[layer - 1]);
            assertThat(2 * widths[layer] * (NORMAL.density(widths[layer]) - floor))
                    .isCloseTo(1.0 / 2048, within(1e-14));
        }
        DoubleUnaryOperator uncoveredBeyond = x -> 2 * NORMAL.cumulativeProbability(-x)
                - Arrays.stream(widths).map(w -> Math.max(0, 1 - x / w)).sum() / 2048;
        UniformRandomProvider random = new SplitMix64(1L);
        assertFollows(
                () -> Ziggurat.remainder(random),
                2_000_000,
                new double[] {0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 3, 3.5, 3.8, 4, 4.2, 4.5, 5, 5.5, 6},
                x -> uncoveredBeyond.applyAsDouble(x) / uncoveredBeyond.applyAsDouble(0));
    }

    @Test
    void drawsDoNotDependOnHowTheyAreRequested() {
        double[] whole = new double[700];
        Noise.of(3, 2).fillNormal(whole);
        Noise noise = Noise.of(3, 2);
        for (int from = 0; from < 700; from += 7) {
            double[] part = new double[7];
            noise.addNormal(part, 1);
            assertThat(part).containsExactly(Arrays.copyOfRange(whole, from, from + 7));
        }
    }

    /** A seed gives the same noise on every JDK and processor. The values were recorded on JDK 17 and on JDK 25. */
    @Test
    void aSeedKeepsItsDraws() {
        double[] draws = new double[1_000_000];
        Noise.of(1, 1).fillNormal(draws);
        assertThat(draws[0]).isEqualTo(-1.6238853759625858);
        assertThat(Arrays.hashCode(draws)).isEqualTo(1593003655);
    }

    private static void assertFollows(DoubleSupplier draws, int count, double[] edges, DoubleUnaryOperator survival) {
        int[] bins = new int[edges.length + 1];
        for (int i = 0; i < count; i++) {
            int found = Arrays.binarySearch(edges, draws.getAsDouble());
            bins[found < 0 ? -found - 1 : found]++;
        }
        int beyond = count;
        for (int i = 0; i < edges.length; i++) {
            beyond -= bins[i];
            BinomialDistribution law = new BinomialDistribution(count, survival.applyAsDouble(edges[i]));
            assertThat(beyond)
                    .as("draws beyond %s", edges[i])
                    .isBetween(law.inverseCumulativeProbability(LEVEL), law.inverseCumulativeProbability(1 - LEVEL));
        }
    }
}
