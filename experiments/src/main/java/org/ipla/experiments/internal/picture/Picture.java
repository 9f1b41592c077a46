package org.ipla.experiments.internal.picture;

import java.util.List;

/** One grey channel, or red, green and blue: each row by row, on its scale but not confined to it. */
public record Picture(int rows, int columns, List<float[]> channels, Scale scale) {
    public int pixels() {
        return rows * columns;
    }

    /** Returns a copy of one channel. */
    public double[] channel(int index) {
        float[] levels = channels.get(index);
        double[] copy = new double[levels.length];
        for (int i = 0; i < copy.length; i++) {
            copy[i] = levels[i];
        }
        return copy;
    }

    /** Returns the same levels, to be shown from 0 to the brightest. */
    public Picture stretched() {
        return new Picture(rows, columns, channels, new Scale(0, brightest()));
    }

    public double brightest() {
        double most = Double.NEGATIVE_INFINITY;
        for (float[] channel : channels) {
            for (float level : channel) {
                most = Math.max(most, level);
            }
        }
        return most;
    }

    public double rootMeanSquare() {
        double sum = 0;
        for (float[] channel : channels) {
            for (double level : channel) {
                sum += level * level;
            }
        }
        return Math.sqrt(sum / pixels() / channels.size());
    }

    /** Returns the peak signal-to-noise ratio in dB, over all channels, unclipped, with the truth's span as peak. */
    public double psnr(Picture truth) {
        double sum = 0;
        for (int c = 0; c < channels.size(); c++) {
            float[] these = channels.get(c);
            float[] those = truth.channels.get(c);
            for (int i = 0; i < these.length; i++) {
                double error = (double) these[i] - those[i];
                sum += error * error;
            }
        }
        double peak = truth.scale.span();
        return 10 * Math.log10(peak * peak * pixels() * channels.size() / sum);
    }
}
