package org.ipla.experiments.internal.picture;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ipla.prox.internal.Vectors;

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
        return rootMeanSquare(this::channel);
    }

    private double rootMeanSquare(IntFunction<double[]> levels) {
        double[] norms = Vectors.of(channels.size(), c -> Vectors.norm(levels.apply(c)));
        return Vectors.norm(norms) / Math.sqrt((double) norms.length * rows * columns);
    }

    /** Returns the peak signal-to-noise ratio in dB, over all channels, unclipped, with the truth's span as peak. */
    public double psnr(Picture truth) {
        return 20 * Math.log10(truth.scale.span() / rootMeanSquare(c -> Vectors.minus(channel(c), truth.channel(c))));
    }

    private static DoubleStream levels(float[] channel) {
        return IntStream.range(0, channel.length).mapToDouble(i -> channel[i]);
    }
}
