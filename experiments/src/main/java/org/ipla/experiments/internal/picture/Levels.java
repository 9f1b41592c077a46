package org.ipla.experiments.internal.picture;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Takes levels from a raster as they are stored. {@code getRGB} would take grey as linear light, and turn 40 into 110. */
final class Levels {
    private static final int DEEPEST = 16;

    private Levels() {}

    static Picture of(BufferedImage image, Path path) throws IOException {
        ColorModel model = image.getColorModel();
        int space = model.getColorSpace().getType();
        if (space != ColorSpace.TYPE_GRAY && space != ColorSpace.TYPE_RGB) {
            throw unknownColours(path);
        }
        if (model.getComponentSize(0) > DEEPEST || model.getTransferType() == DataBuffer.TYPE_SHORT) {
            throw new IOException(path + " has signed, floating-point or 32-bit samples, whose white is unknown;"
                    + " save it with 8 or 16 unsigned bits");
        }
        image.coerceData(false);
        List<float[]> channels = new ArrayList<>();
        for (int c = 0; c < model.getNumColorComponents(); c++) {
            channels.add(channel(image, c));
        }
        boolean grey = channels.stream().allMatch(channel -> Arrays.equals(channel, channels.get(0)));
        return new Picture(image.getHeight(), image.getWidth(), grey ? List.of(channels.get(0)) : channels);
    }

    static IOException unknownColours(Path path) {
        return new IOException(path + " is in CMYK or another colour space that is not read; save it as RGB or grey");
    }

    static boolean isTranslucent(BufferedImage image) {
        for (int r = 0; r < image.getHeight(); r++) {
            for (int c = 0; c < image.getWidth(); c++) {
                if (image.getColorModel().getAlpha(image.getRaster().getDataElements(c, r, null)) < 255) {
                    return true;
                }
            }
        }
        return false;
    }

    private static float[] channel(BufferedImage image, int index) {
        int columns = image.getWidth();
        float[] levels = new float[image.getHeight() * columns];
        int[] samples = new int[columns];
        ColorModel model = image.getColorModel();
        boolean indexed = model instanceof IndexColorModel;
        double white = (1 << model.getComponentSize(index)) - 1;
        for (int r = 0; r < image.getHeight(); r++) {
            image.getRaster().getSamples(0, r, columns, 1, indexed ? 0 : index, samples);
            for (int c = 0; c < columns; c++) {
                levels[r * columns + c] = indexed
                        ? (model.getRGB(samples[c]) >> (16 - 8 * index)) & 0xff
                        : (float) (samples[c] * Picture.WHITE / white);
            }
        }
        return levels;
    }
}
