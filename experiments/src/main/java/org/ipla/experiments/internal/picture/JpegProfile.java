package org.ipla.experiments.internal.picture;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;

/**
 * Hides a JPEG's colour profile from ImageIO, which would convert the levels to sRGB and clip them. It has no switch for
 * that: its raw raster is in YCbCr, and it offers the profile's own colours as a destination only for some codings.
 */
final class JpegProfile {
    private static final int MARKER = 0xff;
    private static final int START_OF_IMAGE = 0xd8;
    private static final int START_OF_SCAN = 0xda;
    private static final int APP2 = 0xe2;

    private JpegProfile() {}

    /** Returns the stream less its APP2 segments. Damage is passed on, for the decoder to report. */
    static InputStream strippedFrom(InputStream in) throws IOException {
        ByteArrayOutputStream header = new ByteArrayOutputStream();
        for (int code = nextMarker(in); code >= 0; code = nextMarker(in)) {
            byte[] length = code == START_OF_IMAGE ? new byte[0] : in.readNBytes(2);
            int size = length.length == 2 ? (length[0] & 0xff) << 8 | (length[1] & 0xff) : 0;
            byte[] content = in.readNBytes(Math.max(0, size - 2));
            if (code != APP2) {
                header.write(MARKER);
                header.write(code);
                header.write(length);
                header.write(content);
            }
            if (code == START_OF_SCAN) {
                break;
            }
        }
        return new SequenceInputStream(new ByteArrayInputStream(header.toByteArray()), in);
    }

    /** Skips any padding, as decoders do. Returns −1 at the end. */
    private static int nextMarker(InputStream in) throws IOException {
        int previous = 0;
        int code = in.read();
        while (code >= 0 && (previous != MARKER || code == MARKER || code == 0)) {
            previous = code;
            code = in.read();
        }
        return code;
    }
}
