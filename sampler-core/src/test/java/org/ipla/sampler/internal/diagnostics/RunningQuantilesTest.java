package org.ipla.sampler.internal.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class RunningQuantilesTest {
    @Test
    void aQuantileIsWithinOneBinOfTheOrderStatistic() {
        int draws = 2001;
        SplittableRandom random = new SplittableRandom(1);
        double[][] paths = new double[5][draws];
        Arrays.setAll(paths[0], k -> 100 + 7 * random.nextGaussian());
        Arrays.setAll(paths[1], k -> k == 0 ? 0 : paths[1][k - 1] + random.nextGaussian());
        Arrays.setAll(paths[2], k -> 200 * Math.exp(-k / 300.0));
        Arrays.setAll(paths[3], k -> k == 5 ? -1e6 : random.nextDouble());
        Arrays.fill(paths[4], 3);
        double finest = 1e-3;
        RunningQuantiles quantiles = new RunningQuantiles(paths.length, finest);
        for (int k = 0; k < draws; k++) {
            int step = k;
            quantiles.add(Arrays.stream(paths).mapToDouble(path -> path[step]).toArray());
        }
        for (int pixel = 0; pixel < paths.length; pixel++) {
            double[] sorted = Arrays.stream(paths[pixel]).sorted().toArray();
            // Bins double only when the draws lie in more than BINS of them, and so span more than BINS − 1 widths.
            double bin = Math.max(finest, 2 * (sorted[draws - 1] - sorted[0]) / (RunningQuantiles.BINS - 1));
            for (double level : new double[] {0.05, 0.25, 0.5, 0.75, 0.95}) {
                assertThat(quantiles.quantile(pixel, level)).isCloseTo(sorted[(int) (level * draws)], within(bin));
            }
        }
    }
}
