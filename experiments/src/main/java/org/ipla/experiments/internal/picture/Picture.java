package org.ipla.experiments.internal.picture;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One grey channel, or red, green and blue: each row by row, on its scale but not confined to it. */
public record Picture(int rows, int columns, List<float[]> channels, GreyScale scale) {
    /** Returns the least and the greatest level of some channels. */
    public static DoubleSummaryStatistics range(List<float[]> channels) {
        return channels.stream().flatMapToDouble(Picture::levels).summaryStatistics();
    }

    /** Returns a copy of one channel. */
    public double[] channel(int index) {
        return levels(channels.get(index)).toArray();
    }

    public double rootMeanSquare() {
        return Math.sqrt(meanSquare((c, i) -> channels.get(c)[i]));
    }

    /** Returns the peak signal-to-noise ratio in dB, over all channels, unclipped, with the truth's span as peak. */
    public double psnr(Picture truth) {
        double peak = truth.scale.span();
        return 10
                * Math.log10(peak
                        * peak
                        / meanSquare((c, i) ->
                                (double) channels.get(c)[i] - truth.channels.get(c)[i]));
    }

    private interface Pixels {
        double at(int channel, int pixel);
    }

    private double meanSquare(Pixels values) {
        int pixels = rows * columns;
        return IntStream.range(0, channels.size() * pixels)
                .mapToDouble(k -> Math.pow(values.at(k / pixels, k % pixels), 2))
                .average()
                .orElseThrow();
    }

    private static DoubleStream levels(float[] channel) {
        return IntStream.range(0, channel.length).mapToDouble(i -> channel[i]);
    }
}
