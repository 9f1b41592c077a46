package org.ipla.experiments.internal.picture;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import java.awt.image.Raster;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;

/** What the tags of a TIFF's first page say of its samples. The numbers are those of TIFF 6.0. */
final class TiffPage {
    private static final int WHITE_IS_ZERO = 0;
    private static final int BLACK_IS_ZERO = 1;
    private static final int RGB = 2;
    private static final int PALETTE = 3;
    private static final Set<Integer> LAB = Set.of(8, 9, 10);
    private static final Set<Integer> JPEG = Set.of(6, 7);
    private static final int SIGNED = 2;
    private static final int FLOATING = 3;
    private static final int DEEPEST_WITH_WHITE = 16;

    private final Path path;
    private final Directory tags;
    private final int pages;
    private final int photometric;
    private final int bits;
    private final int format;
    private final int samples;

    private TiffPage(Path path, CompoundDirectory file) {
        this.path = path;
        tags = file.getDirectory(0);
        pages = file.directoryCount();
        samples = tag(TIFF.TAG_SAMPLES_PER_PIXEL, 1);
        photometric = tag(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, samples < 3 ? BLACK_IS_ZERO : RGB);
        bits = tag(TIFF.TAG_BITS_PER_SAMPLE, 1);
        format = tag(TIFF.TAG_SAMPLE_FORMAT, 1);
    }

    static TiffPage read(Path path) throws IOException {
        try (ImageInputStream in = new FileImageInputStream(path.toFile())) {
            return new TiffPage(path, (CompoundDirectory) new TIFFReader().read(in));
        }
    }

    /** Returns whether the levels must come from the raw raster. As an image they would be clipped, or wrongly inverted. */
    boolean needsRaster() {
        return isMeasured() || (photometric == WHITE_IS_ZERO && bits >= Byte.SIZE);
    }

    Picture levels(Raster raster) throws IOException {
        if (photometric > RGB) {
            throw Levels.unknownColours(path);
        }
        List<float[]> channels = IntStream.range(0, colours())
                .mapToObj(band -> Levels.band(raster, band, this::level))
                .toList();
        return isMeasured()
                ? Levels.measured(raster.getHeight(), raster.getWidth(), channels, path)
                : Levels.standard(raster.getHeight(), raster.getWidth(), channels);
    }

    int orientation() {
        return tag(TIFF.TAG_ORIENTATION, 1);
    }

    /** Says what is left out or changed, given whether one channel was taken as transparency. */
    List<String> notes(boolean hasAlpha) {
        List<String> notes = new ArrayList<>();
        if (pages > 1) {
            notes.add(path + " has " + pages + " pages; only the first is read");
        }
        if (samples > colours() + (hasAlpha ? 1 : 0)) {
            notes.add(path + " has " + samples + " channels; only "
                    + (colours() == 1 ? "the first is" : "the first three are") + " read");
        }
        if (LAB.contains(photometric)) {
            notes.add(path + " is in L*a*b*; its levels are converted to sRGB");
        }
        if (JPEG.contains(tag(TIFF.TAG_COMPRESSION, 1)) && tags.getEntryById(TIFF.TAG_ICC_PROFILE) != null) {
            notes.add(path + " is JPEG-compressed with a colour profile, by which the decoder may change its levels;"
                    + " save it with another compression");
        }
        if (isMeasured() && photometric == WHITE_IS_ZERO) {
            notes.add(path + " is marked as a negative; its levels are read as stored, and not inverted");
        }
        return notes;
    }

    private boolean isMeasured() {
        return format == SIGNED || format == FLOATING || bits > DEEPEST_WITH_WHITE;
    }

    private int colours() {
        return photometric <= BLACK_IS_ZERO || photometric == PALETTE ? 1 : 3;
    }

    /** A raster's bytes are always unsigned and its ints always signed, whatever the file's are. */
    private double level(double sample) {
        if (!isMeasured()) {
            return Levels.scaled((1 << bits) - 1 - sample, bits);
        }
        if (format == FLOATING) {
            return sample;
        }
        double modulus = Math.scalb(1.0, bits);
        double unsigned = sample < 0 ? sample + modulus : sample;
        return format == SIGNED && unsigned >= modulus / 2 ? unsigned - modulus : unsigned;
    }

    /** Returns a tag's first value. */
    private int tag(int id, int otherwise) {
        Entry entry = tags.getEntryById(id);
        Object value = entry == null ? null : entry.getValue();
        if (value != null && value.getClass().isArray() && Array.getLength(value) > 0) {
            value = Array.get(value, 0);
        }
        return value instanceof Number number ? number.intValue() : otherwise;
    }
}
