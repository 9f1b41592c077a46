package org.ipla.experiments.internal.picture;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.twelvemonkeys.imageio.metadata.tiff.Half;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads an array of real numbers in NumPy's format, versions 1 to 3, as a picture. */
record NpyReader(Path path, InputStream in) {
    private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};
    private static final int MAX_HEADER = 1 << 16;
    private static final Pattern TYPE = Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|])(\\w+)['\"]");
    private static final Pattern LAYOUT = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*(\\([^)]{0,200}\\))");
    // Python 2 wrote an L after a long integer.
    private static final Pattern PICTURE =
            Pattern.compile("\\((\\d{1,9})L?,\\s*(\\d{1,9})L?(?:,\\s*([13])L?)?,?\\s*\\)");

    private static final Pattern REAL = Pattern.compile("b1|[iu][1248]|f[248]");

    static boolean recognises(Path path) throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            return Arrays.equals(in.readNBytes(MAGIC.length), MAGIC);
        }
    }

    Picture read(PictureReader.Admission admission) throws IOException {
        String header = header();
        String shape = field(SHAPE, header);
        boolean byColumn = field(LAYOUT, header).equals("True");
        Matcher type = TYPE.matcher(header);
        if (!type.find() || !REAL.matcher(type.group(2)).matches()) {
            throw new IOException(
                    path + " holds complex numbers, text, records, objects or long doubles; save it as float64");
        }
        Matcher sides = PICTURE.matcher(shape);
        if (!sides.matches()) {
            throw new IOException(
                    path + " has the shape " + shape + "; a picture's is (height, width) or (height, width, 3)");
        }
        int rows = Integer.parseInt(sides.group(1));
        int columns = Integer.parseInt(sides.group(2));
        int count = sides.group(3) == null ? 1 : Integer.parseInt(sides.group(3));
        admission.check(rows, columns);
        int pixels = rows * columns;
        List<float[]> channels =
                Stream.generate(() -> new float[pixels]).limit(count).toList();
        String kind = type.group(2);
        ByteOrder order = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        for (int k = 0; k < pixels * count; k++) {
            int pixel = byColumn ? k % rows * columns + k % pixels / rows : k / count;
            channels.get(byColumn ? k / pixels : k % count)[pixel] =
                    Levels.kept(number(kind, next(kind.charAt(1) - '0').order(order)));
        }
        return kind.equals("u1")
                ? Levels.standard(rows, columns, channels)
                : Levels.measured(rows, columns, channels, path);
    }

    private String header() throws IOException {
        int version = next(MAGIC.length + 2).get(MAGIC.length);
        if (version < 1 || version > 3) {
            throw new IOException(path + " is in version " + version + " of NumPy's format; 1 to 3 are read");
        }
        int length = version == 1 ? next(2).getChar() : next(4).getInt();
        if (length < 0 || length > MAX_HEADER) {
            throw damaged();
        }
        return new String(next(length).array(), ISO_8859_1);
    }

    private String field(Pattern pattern, String header) throws IOException {
        Matcher matcher = pattern.matcher(header);
        if (!matcher.find()) {
            throw damaged();
        }
        return matcher.group(1);
    }

    private ByteBuffer next(int length) throws IOException {
        byte[] bytes = new byte[length];
        if (in.readNBytes(bytes, 0, length) < length) {
            throw new IOException(path + " is truncated");
        }
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private IOException damaged() {
        return new IOException(path + " has a damaged NumPy header");
    }

    private static double number(String kind, ByteBuffer bytes) {
        double signed = switch (bytes.capacity()) {
            case 1 -> bytes.get(0);
            case 2 -> bytes.getShort(0);
            case 4 -> bytes.getInt(0);
            default -> (double) bytes.getLong(0);
        };
        return switch (kind) {
            case "b1" -> signed == 0 ? 0 : 1;
            case "f2" -> Half.shortBitsToFloat(bytes.getShort());
            case "f4" -> bytes.getFloat();
            case "f8" -> bytes.getDouble();
            default -> kind.startsWith("u") && signed < 0 ? signed + Math.scalb(1.0, 8 * bytes.capacity()) : signed;
        };
    }
}
