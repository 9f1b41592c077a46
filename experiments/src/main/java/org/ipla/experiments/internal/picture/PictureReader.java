package org.ipla.experiments.internal.picture;

import java.awt.image.BufferedImage;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.apache.commons.io.function.IOSupplier;

/** Reads a PNG, a JPEG, the first page of a TIFF or a NumPy array, whole or not at all. */
public final class PictureReader {
    // The header is held to this before any pixel is decoded.
    private static final long MAX_PIXELS = 100_000_000;
    private static final Set<String> FORMATS = Set.of("png", "jpeg", "tif", "tiff", "bigtiff");
    // ImageIO only warns of these, and fills in grey. Its other warnings are of metadata, or of harmless padding.
    private static final Pattern DAMAGE =
            Pattern.compile("truncat|premature|corrupt(?!.*extraneous)", Pattern.CASE_INSENSITIVE);

    private final Path path;
    private final Admission admission;
    private final Consumer<String> notes;
    private final List<String> damage = new ArrayList<>();

    /** Sees the size that a header claims, and throws to refuse it. */
    @FunctionalInterface
    public interface Admission {
        void check(int rows, int columns) throws IOException;
    }

    private PictureReader(Path path, Admission admission, Consumer<String> notes) {
        this.path = path;
        this.admission = admission;
        this.notes = notes;
    }

    /** Returns the picture upright. Equal red, green and blue become one channel. */
    public static Picture read(Path path, Admission admission, Consumer<String> notes) throws IOException {
        path.getFileSystem().provider().checkAccess(path, AccessMode.READ);
        if (!Files.isRegularFile(path)) {
            throw new IOException(path + " is a folder or a pipe, not a picture file");
        }

        PictureReader reader = new PictureReader(path, admission, notes);
        if (!isArray(path)) {
            return reader.decode();
        }
        try (InputStream in = new BufferedInputStream(Files.newInputStream(path))) {
            return new NpyReader(path, in).read(reader::admit);
        }
    }

    /** Returns whether this is a file in NumPy's format, whatever its name. */
    public static boolean isArray(Path path) throws IOException {
        return Files.isRegularFile(path) && NpyReader.recognises(path);
    }

    private Picture decode() throws IOException {
        try (ImageInputStream in = new UnprofiledStream(path)) {
            ImageReader reader = readerFor(in);
            try {
                open(reader, in);
                return reader.getFormatName().toLowerCase(Locale.ROOT).contains("tif")
                        ? tiff(reader)
                        : Orientation.upright(Levels.of(image(reader), path), path, notes);
            } finally {
                reader.dispose();
            }
        }
    }

    private Picture tiff(ImageReader reader) throws IOException {
        TiffPage page = guarded(() -> TiffPage.read(path));
        BufferedImage image = page.needsRaster() ? null : image(reader);
        Picture stored =
                image == null ? page.levels(guarded(() -> reader.readRaster(0, null))) : Levels.of(image, path);
        page.notes(image != null && image.getColorModel().hasAlpha()).forEach(notes);
        return Orientation.turned(stored, page.orientation());
    }

    private void open(ImageReader reader, ImageInputStream in) throws IOException {
        reader.setInput(in, true, true);
        reader.addIIOReadWarningListener((source, warning) -> {
            if (DAMAGE.matcher(warning).find()) {
                damage.add(warning);
                source.abort();
            }
        });
        int columns = guarded(() -> reader.getWidth(0));
        admit(guarded(() -> reader.getHeight(0)), columns);
    }

    private void admit(int rows, int columns) throws IOException {
        if (rows < 1 || columns < 1 || (long) rows * columns > MAX_PIXELS) {
            throw new IOException(path + " claims " + Integer.toUnsignedString(columns) + " x "
                    + Integer.toUnsignedString(rows) + " pixels; a picture needs at least one, and the limit is "
                    + MAX_PIXELS);
        }
        admission.check(rows, columns);
    }

    private BufferedImage image(ImageReader reader) throws IOException {
        if (!guarded(() -> reader.getImageTypes(0).hasNext())) {
            throw Levels.unknownColours(path);
        }
        BufferedImage image = guarded(() -> reader.read(0));
        if (image.getColorModel().hasAlpha() && Levels.isTranslucent(image)) {
            notes.accept(path + " has transparent pixels; the transparency is ignored");
        }
        return image;
    }

    private ImageReader readerFor(ImageInputStream in) throws IOException {
        for (Iterator<ImageReader> readers = ImageIO.getImageReaders(in); readers.hasNext(); ) {
            ImageReader reader = readers.next();
            if (FORMATS.contains(reader.getFormatName().toLowerCase(Locale.ROOT))) {
                return reader;
            }
        }
        throw new IOException(
                path + (in.length() == 0 ? " is empty" : " is not a PNG, JPEG or TIFF picture, nor a .npy array"));
    }

    /** On a damaged file the decoders throw all kinds of unchecked exceptions too. */
    private <T> T guarded(IOSupplier<T> decoding) throws IOException {
        T decoded;
        try {
            decoded = decoding.get();
        } catch (IOException | RuntimeException failure) {
            if (failure.getCause() instanceof OutOfMemoryError error) {
                throw error;
            }
            String reason =
                    failure instanceof IOException && failure.getMessage() != null ? ": " + failure.getMessage() : "";
            throw new IOException(
                    path + " is truncated or damaged, or of a kind that Java cannot read" + reason, failure);
        }
        if (!damage.isEmpty()) {
            throw new IOException(path + " is truncated or damaged: " + damage.get(0));
        }
        return decoded;
    }
}
