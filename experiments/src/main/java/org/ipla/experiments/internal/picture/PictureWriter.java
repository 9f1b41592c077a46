package org.ipla.experiments.internal.picture;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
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
        ByteBuffer row = ByteBuffer.allocate(4 * channels * picture.columns()).order(ByteOrder.LITTLE_ENDIAN);
        for (int r = 0; r < picture.rows(); r++) {
            row.clear();
            for (int i = r * picture.columns(); row.hasRemaining(); i++) {
                for (float[] channel : picture.channels()) {
                    row.putFloat(channel[i]);
                }
            }
            out.write(row.array());
        }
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
        BufferedImage image = new BufferedImage(
                1 + (picture.columns() - 1) / reduction,
                1 + (picture.rows() - 1) / reduction,
                picture.channels().size() == 1 ? BufferedImage.TYPE_BYTE_GRAY : BufferedImage.TYPE_3BYTE_BGR);
        for (int band = 0; band < picture.channels().size(); band++) {
            for (int r = 0; r < image.getHeight(); r++) {
                for (int c = 0; c < image.getWidth(); c++) {
                    double average = average(picture, band, r * reduction, c * reduction, reduction);
                    double level = (average - picture.scale().black())
                            / picture.scale().span();
                    image.getRaster().setSample(c, r, band, (int) Math.round(255 * Math.max(0, Math.min(1, level))));
                }
            }
        }
        // Given a plain stream, ImageIO would go through a temporary file.
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            ImageIO.write(image, "png", stream);
        }
    }

    private static double average(Picture picture, int band, int top, int left, int side) {
        float[] levels = picture.channels().get(band);
        double sum = 0;
        int count = 0;
        for (int r = top; r < Math.min(top + side, picture.rows()); r++) {
            for (int c = left; c < Math.min(left + side, picture.columns()); c++, count++) {
                sum += levels[r * picture.columns() + c];
            }
        }
        return sum / count;
    }
}
