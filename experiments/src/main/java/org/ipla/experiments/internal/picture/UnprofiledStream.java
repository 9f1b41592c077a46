package org.ipla.experiments.internal.picture;

import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.stream.FileImageInputStream;

/**
 * A picture's file, in which a JPEG's colour profile is hidden, since ImageIO would convert the levels to sRGB and clip
 * them. It has no switch for that: its raw raster is in YCbCr, and it offers the profile's own colours only for some codings.
 */
final class UnprofiledStream extends FileImageInputStream {
    private static final String SIGNATURE = "ICC_PROFILE\0";

    private final boolean isJpeg;
    private int matched;

    UnprofiledStream(Path path) throws IOException {
        super(path.toFile());
        isJpeg = read() == 0xff && read() == 0xd8;
        seek(0);
    }

    /** Spoils the signature's last byte, so that a signature may span two reads. */
    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = super.read(bytes, offset, length);
        for (int i = offset; isJpeg && i < offset + count; i++) {
            matched = bytes[i] == SIGNATURE.charAt(matched) ? matched + 1 : bytes[i] == SIGNATURE.charAt(0) ? 1 : 0;
            if (matched == SIGNATURE.length()) {
                bytes[i] = '_';
                matched = 0;
            }
        }
        return count;
    }
}
