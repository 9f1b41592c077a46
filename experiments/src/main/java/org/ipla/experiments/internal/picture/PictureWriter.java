package org.ipla.experiments.internal.picture;

import static java.awt.image.BufferedImage.TYPE_3BYTE_BGR;
import static java.awt.image.BufferedImage.TYPE_BYTE_GRAY;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Writes a picture to look at, or as numbers. */
public final class PictureWriter {
    private static final byte[] NPY_1_0 = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0};
    private static final int NPY_ALIGNMENT = 64;

    private PictureWriter() {}

    /** Writes NumPy's format 1.0: float32, with the shape (rows, columns) or (rows, columns, 3). */
    public static void npy(Picture picture, OutputStream out) throws IOException {
        int channels = picture.channels().size();
        String header = "{'descr': '<f4', 'fortran_order': False, 'shape': (" + picture.rows() + ", "
                + picture.columns() + (channels == 1 ? "" : ", " + channels) + "), }";
        header += " ".repeat(Math.floorMod(-(NPY_1_0.length + 2 + header.length() + 1), NPY_ALIGNMENT)) + "\n";
        out.write(NPY_1_0);
        out.write(header.length());
        out.write(header.length() >> 8);
        out.write(header.getBytes(StandardCharsets.US_ASCII));
        int pixels = picture.rows() * picture.columns();
        ByteBuffer levels = ByteBuffer.allocate(4 * channels * pixels).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < pixels; i++) {
            for (float[] channel : picture.channels()) {
                levels.putFloat(channel[i]);
            }
        }
        out.write(levels.array());
    }

    /** Writes an 8-bit PNG on the picture's scale. */
    public static void png(Picture picture, OutputStream out) throws IOException {
        png(picture, 1, out);
    }

    /** Returns a PNG for a page, as a data URI, reduced so that no side is above the longest. */
    public static String preview(Picture picture, int longest) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        png(picture, 1 + (Math.max(picture.rows(), picture.columns()) - 1) / longest, bytes);
        return "data:image/png;base64," + Base64.getEncoder().encodeToString(bytes.toByteArray());
    }

    private static void png(Picture picture, int reduction, OutputStream out) throws IOException {
        int columns = picture.columns();
        int width = 1 + (columns - 1) / reduction;
        int height = 1 + (picture.rows() - 1) / reduction;
        int bands = picture.channels().size();
        BufferedImage image = new BufferedImage(width, height, bands == 1 ? TYPE_BYTE_GRAY : TYPE_3BYTE_BGR);
        GreyScale scale = picture.scale();
        for (int band = 0; band < bands; band++) {
            float[] levels = picture.channels().get(band);
            double[] sums = new double[width * height];
            int[] counts = new int[sums.length];
            for (int i = 0; i < levels.length; i++) {
                int at = i / columns / reduction * width + i % columns / reduction;
                sums[at] += (levels[i] - scale.black()) / scale.span();
                counts[at]++;
            }
            Arrays.setAll(sums, at -> Math.round(255 * Math.max(0, Math.min(1, sums[at] / counts[at]))));
            image.getRaster().setSamples(0, 0, width, height, band, sums);
        }
        // Given a plain stream, ImageIO would go through a temporary file.
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            ImageIO.write(image, "png", stream);
        }
    }
}
