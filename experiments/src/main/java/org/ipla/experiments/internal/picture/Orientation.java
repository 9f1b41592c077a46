package org.ipla.experiments.internal.picture;

import com.drew.imaging.ImageMetadataReader;
import com.drew.imaging.ImageProcessingException;
import com.drew.metadata.exif.ExifDirectoryBase;
import com.drew.metadata.exif.ExifIFD0Directory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Turns a picture as its Exif orientation says, which viewers do and ImageIO does not. */
final class Orientation {
    private Orientation() {}

    static Picture upright(Picture stored, Path path, Consumer<String> notes) {
        try {
            ExifIFD0Directory exif =
                    ImageMetadataReader.readMetadata(path.toFile()).getFirstDirectoryOfType(ExifIFD0Directory.class);
            Integer code = exif == null ? null : exif.getInteger(ExifDirectoryBase.TAG_ORIENTATION);
            return code == null ? stored : turned(stored, code);
        } catch (ImageProcessingException | IOException | RuntimeException unreadable) {
            notes.accept("the metadata of " + path + " cannot be read, so the picture is taken to be upright");
            return stored;
        }
    }

    static Picture turned(Picture stored, int code) {
        if (code < 2 || code > 8) {
            return stored;
        }
        boolean transposed = code >= 5;
        boolean rowsReversed = code == 3 || code == 4 || code == 6 || code == 7;
        boolean columnsReversed = code == 2 || code == 3 || code == 7 || code == 8;
        int rows = stored.rows();
        int columns = stored.columns();
        List<float[]> channels = new ArrayList<>();
        for (float[] levels : stored.channels()) {
            float[] moved = new float[levels.length];
            for (int i = 0; i < levels.length; i++) {
                int r = rowsReversed ? rows - 1 - i / columns : i / columns;
                int c = columnsReversed ? columns - 1 - i % columns : i % columns;
                moved[transposed ? c * rows + r : r * columns + c] = levels[i];
            }
            channels.add(moved);
        }
        return new Picture(transposed ? columns : rows, transposed ? rows : columns, channels, stored.scale());
    }
}
