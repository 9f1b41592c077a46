package org.ipla.experiments.internal.picture;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ipla.prox.internal.Numbers;

/** Takes levels from a raster as they are stored. {@code getRGB} would take grey as linear light, and turn 40 into 110. */
final class Levels {
    // Levels and results are kept as floats, which need room on either side of them.
    private static final double LARGEST = 1e20;

    private Levels() {}

    static Picture of(BufferedImage image, Path path) throws IOException {
        ColorModel model = image.getColorModel();
        int space = model.getColorSpace().getType();
        if (space != ColorSpace.TYPE_GRAY && space != ColorSpace.TYPE_RGB) {
            throw unknownColours(path);
        }
        image.coerceData(false);
        List<float[]> channels = new ArrayList<>();
        for (int c = 0; c < model.getNumColorComponents(); c++) {
            int shift = 16 - 8 * c;
            int bits = model.getComponentSize(c);
            channels.add(
                    model instanceof IndexColorModel
                            ? band(image.getRaster(), 0, index -> (model.getRGB((int) index) >> shift) & 0xff)
                            : band(image.getRaster(), c, sample -> scaled(sample, bits)));
        }
        return standard(image.getHeight(), image.getWidth(), channels);
    }

    /** Returns a picture on the standard scale. */
    static Picture standard(int rows, int columns, List<float[]> channels) {
        return new Picture(rows, columns, distinct(channels), GreyScale.STANDARD);
    }

    /** Returns a picture of numbers that have no white, and so keep their own units. */
    static Picture measured(int rows, int columns, List<float[]> channels, Path path) throws IOException {
        for (float[] channel : channels) {
            for (int i = 0; i < channel.length; i++) {
                if (!(Math.abs(channel[i]) <= LARGEST)) {
                    throw new IOException(path + " has " + (Float.isNaN(channel[i]) ? "NaN" : "a level beyond ±1e20")
                            + " at row " + i / columns + ", column " + i % columns + ", counting from 0");
                }
            }
        }
        GreyScale scale = GreyScale.spanning(channels);
        if (scale.magnitude() < 1 / LARGEST) {
            throw new IOException(path + " has no level larger than " + Numbers.rounded(scale.magnitude(), 3)
                    + "; rescale it to 1e-20 or more");
        }
        return new Picture(rows, columns, distinct(channels), scale);
    }

    /** Returns the level of an unsigned sample on the standard scale. */
    static double scaled(double sample, int bits) {
        return sample * GreyScale.STANDARD.white() / ((1 << bits) - 1);
    }

    /** Returns a level as it is kept. One that is too small for a float does not pass for zero. */
    static float kept(double level) {
        return level != 0 && (float) level == 0 ? Float.MIN_VALUE : (float) level;
    }

    static float[] band(Raster raster, int band, DoubleUnaryOperator level) {
        int columns = raster.getWidth();
        float[] levels = new float[raster.getHeight() * columns];
        double[] samples = new double[columns];
        for (int r = 0; r < raster.getHeight(); r++) {
            raster.getSamples(0, r, columns, 1, band, samples);
            for (int c = 0; c < columns; c++) {
                levels[r * columns + c] = kept(level.applyAsDouble(samples[c]));
            }
        }
        return levels;
    }

    static IOException unknownColours(Path path) {
        return new IOException(path + " is in CMYK or another colour space that is not read; save it as RGB or grey");
    }

    static boolean isTranslucent(BufferedImage image) {
        int width = image.getWidth();
        return IntStream.range(0, width * image.getHeight())
                .mapToObj(i -> image.getRaster().getDataElements(i % width, i / width, null))
                .anyMatch(pixel -> image.getColorModel().getAlpha(pixel) < 255);
    }

    private static List<float[]> distinct(List<float[]> channels) {
        boolean grey = channels.stream().allMatch(channel -> Arrays.equals(channel, channels.get(0)));
        return grey ? List.of(channels.get(0)) : channels;
    }
}
