package org.ipla.experiments;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import javax.imageio.ImageIO;
import org.ipla.experiments.internal.picture.Picture;
import org.ipla.experiments.internal.picture.PictureReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files were written by Pillow, tifffile and NumPy, and the expected levels are what those read. */
class PictureFilesTest {
    private static final Path FILES = Path.of("src/test/resources/deconvolve");
    private static final int ROWS = 6;
    private static final int COLUMNS = 8;

    private final List<String> notes = new ArrayList<>();

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    display-p3.jpg       | 10 | 5  | 55 200 69    | ''
                    p3-prog.jpg          | 3  | 4  | 55 200 69    | ''
                    p3-rgb.jpg           | 3  | 4  | 55 200 69    | ''
                    white-is-zero-12.tif | 0  | 0  | 0            | ''
                    white-is-zero-12.tif | 15 | 15 | 255          | ''
                    white-alpha.tif      | 0  | 1  | 247          | 2 channels
                    signed-8.tif         | 0  | 0  | -108         | ''
                    signed-8.tif         | 31 | 47 | 95           | ''
                    signed-rgb.tif       | 0  | 1  | -112 127 -116 | ''
                    unsigned-32.tif      | 5  | 7  | 3992977408   | ''
                    float.tif            | 1  | 0  | -77          | ''
                    bigtiff.tif          | 10 | 5  | 55           | ''
                    big-turned.tif       | 7  | 0  | 238          | ''
                    two-channels.tif     | 10 | 5  | 55           | 2 channels
                    pages.tif            | 0  | 1  | 8            | 2 pages
                    colour-by-row.npy    | 1  | 2  | 53 202 26    | ''
                    colour-by-column.npy | 1  | 2  | -67 82 -94   | ''
                    half-version-2.npy   | 1  | 2  | -8.375       | ''
                    """)
    void levelsAreAsStored(String name, int row, int column, String levels, String note) throws IOException {
        Picture picture = read(FILES.resolve(name));
        assertThat(picture.channels().stream().mapToDouble(channel -> channel[row * picture.columns() + column]))
                .containsExactlyElementsOf(
                        Arrays.stream(levels.split(" ")).map(Double::valueOf).toList());
        assertThat(notes).hasSize(note.isEmpty() ? 0 : 1).allMatch(text -> text.contains(note));
    }

    @ParameterizedTest
    @CsvSource({"lab.tif, converted to sRGB", "p3-jpeg.tif, colour profile"})
    void levelsThatTheDecoderChangesGetANote(String name, String note) throws IOException {
        read(FILES.resolve(name));
        assertThat(notes).singleElement().asString().contains(note);
    }

    /** The file is eight times the heap, and only its header is needed. */
    @Test
    void aVastJpegIsRefusedForItsSizeInASmallHeap() throws IOException, InterruptedException {
        byte[] jpeg = Files.readAllBytes(FILES.resolve("display-p3.jpg"));
        // The frame's marker is followed by its length, the precision, the height and the width (ITU T.81, B.2.2).
        int frame = new String(jpeg, ISO_8859_1).indexOf("\u00ff\u00c0");
        ByteBuffer.wrap(jpeg).putShort(frame + 5, (short) 20_000).putShort(frame + 7, (short) 30_000);
        try (var file = new RandomAccessFile(
                Files.write(folder.resolve("vast.jpg"), jpeg).toFile(), "rw")) {
            file.setLength(256 << 20);
        }
        Outcome.ofProcess("32m", folder, "deconvolve vast.jpg")
                .assertRefused(2, "30000 x 20000 pixels; a picture needs at least one, and the limit is 100000000");
    }

    /** The decoder reads a few kilobytes at a time. Fill bytes move the profile's signature across the end of a read. */
    @Test
    void aProfileIsIgnoredWhereverItLies() throws IOException {
        byte[] jpeg = Files.readAllBytes(FILES.resolve("display-p3.jpg"));
        int signature = new String(jpeg, ISO_8859_1).indexOf("ICC_PROFILE");
        double[] red = read(FILES.resolve("display-p3.jpg")).channel(0);
        for (int start = 8192 - 12; start <= 8192; start++) {
            int added = start - signature;
            byte[] moved = new byte[jpeg.length + added];
            Arrays.fill(moved, (byte) 0xff);
            ByteBuffer.wrap(moved).put(jpeg, 0, 2).put(2 + added, jpeg, 2, jpeg.length - 2);
            assertThat(read(Files.write(folder.resolve("moved.jpg"), moved)).channel(0))
                    .isEqualTo(red);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "f4", "f8"})
    void anArrayIsReadInEitherByteOrderAndLayout(String type) throws IOException {
        // The unsigned ones have their top bit set.
        double unit = type.startsWith("u") ? Math.scalb(1.0, 8 * (type.charAt(1) - '1')) : 1;
        IntToDoubleFunction level = i -> type.startsWith("u") ? unit * (5 * i + 3) : 5 * i - 117;
        double[] expected = new double[ROWS * COLUMNS];
        Arrays.setAll(expected, level);
        for (String order : List.of("<", ">")) {
            assertThat(read(array(order + type, "False", "(6, 8)", level)).channel(0))
                    .isEqualTo(expected);
            assertThat(read(array(order + type, "True", "(6, 8, 1)", k -> expected[k % ROWS * COLUMNS + k / ROWS]))
                            .channel(0))
                    .isEqualTo(expected);
        }
    }

    @Test
    void badArraysAreRefused() throws IOException {
        run(array("<c8", "False", "(6, 8)", i -> i), "").assertRefused(2, "complex");
        run(array("<f8", "False", "(3, 2, 8)", i -> i), "").assertRefused(2, "the shape (3, 2, 8)");
        run(array("<f8", "False", "(48,)", i -> i), "").assertRefused(2, "the shape (48,)");
        run(array("<f8", "False", "(0, 8)", i -> i), "").assertRefused(2, "needs at least one");
        run(array("<f8", "False", "(7, 8)", i -> i), "").assertRefused(2, "truncated");
        run(array("<f8", "0", "(6, 8)", i -> i), "").assertRefused(2, "damaged");
        run(array(i -> i == 10 ? Double.NaN : i), "").assertRefused(2, "NaN at row 1, column 2");
        run(array(i -> 1e300 * i), "").assertRefused(2, "beyond");
        run(array(i -> 1e-300 * i), "").assertRefused(2, "rescale");
        run(array(i -> 1e7 + i), "").assertRefused(2, "offset");
    }

    /** With x, y and σ times c, and β over c, the posterior is the same one in other units. */
    @ParameterizedTest
    @CsvSource({"1e-9, 0", "1e9, 0", "1, -3e4"})
    void resultsFollowTheUnitsOfAnArray(double unit, double offset) throws IOException {
        String options = "--simulate --blur box:3 --steps 200 --sigma ";
        IntToDoubleFunction scene = i -> i % COLUMNS > 3 ? 255 : 3 * i;
        JsonNode standard = run(array(scene), options + 2).json();
        double[] shown = shown();
        Outcome other =
                run(array(i -> offset + unit * scene.applyAsDouble(i)), options + 2 * unit + " --beta " + 0.03 / unit);
        JsonNode result = other.json();
        assertThat(other.err()).doesNotContain("default");
        assertThat(result.get("tau").asDouble() / unit / unit)
                .isCloseTo(standard.get("tau").asDouble(), within(1e-9));
        // The noise is the same, so the two differ by the errors of their proxes: 2% of a spread in each.
        assertThat(result.get("max_sd").asDouble()
                        / unit
                        / standard.get("max_sd").asDouble())
                .isCloseTo(1, within(0.04));
        assertThat(result.at("/psnr/map").asDouble())
                .isCloseTo(standard.at("/psnr/map").asDouble(), within(20 * Math.log10(1.04)));
        assertThat(shown()).containsExactly(shown, within(1.0));
    }

    @Test
    void defaultsInOtherUnitsGetAWarning() throws IOException {
        assertThat(run(array(i -> i / 47.0), "--blur box:3 --tau 0.001 --steps 2")
                        .err())
                .contains("from 0 to 1", "0.002 and 7.");
    }

    @Test
    void aKernelCentredOnItsCornerGetsAWarning() throws IOException {
        assertThat(isWarnedOf(FILES.resolve("corner-psf.txt"))).isTrue();
        assertThat(isWarnedOf(array(i -> i == 1 || i == 7 || i == 8 || i == 40 ? 1 : 0)))
                .as("a ring about the corner")
                .isTrue();
        for (String kernel : List.of("2,1,1", "6\n4\n1\n1\n4", "1,1,0,0,0,0,1")) {
            assertThat(isWarnedOf(Files.writeString(folder.resolve("kernel.csv"), kernel)))
                    .as(kernel)
                    .isTrue();
        }
        for (String kernel : List.of(
                "1", "1,1", "1,2,1", "1,0,0\n0,1,0\n0,0,1", "0,1,1,1,0\n1,0,0,0,1\n1,0,0,0,1\n1,0,0,0,1\n0,1,1,1,0")) {
            assertThat(isWarnedOf(Files.writeString(folder.resolve("kernel.csv"), kernel)))
                    .as(kernel)
                    .isFalse();
        }
    }

    private boolean isWarnedOf(Path kernel) throws IOException {
        Outcome outcome = Outcome.of(
                "deconvolve --json --overwrite --simulate --tau 0.001 --steps 2 --out",
                folder.resolve("out"),
                "--blur",
                kernel,
                FILES.resolve("white-is-zero-12.tif"));
        boolean warned = outcome.json().get("warnings").toString().contains("corner, as FFT");
        assertThat(outcome.err().split("corner, as FFT", -1)).hasSize(warned ? 2 : 1);
        return warned;
    }

    private double[] shown() throws IOException {
        return ImageIO.read(folder.resolve("out/observed.png").toFile())
                .getRaster()
                .getSamples(0, 0, COLUMNS, ROWS, 0, new double[ROWS * COLUMNS]);
    }

    private Picture read(Path path) throws IOException {
        return PictureReader.read(path, (rows, columns) -> {}, notes::add);
    }

    private Outcome run(Path picture, String options) {
        return Outcome.of("deconvolve --json --overwrite " + options + " --out", folder.resolve("out"), picture);
    }

    private Path array(IntToDoubleFunction level) throws IOException {
        return array("<f8", "False", "(6, 8)", level);
    }

    /** Writes 48 numbers by the layout in numpy.lib.format. */
    private Path array(String type, String byColumn, String shape, IntToDoubleFunction level) throws IOException {
        String header = "{'descr': '" + type + "', 'fortran_order': " + byColumn + ", 'shape': " + shape + ", }\n";
        int size = type.charAt(2) - '0';
        ByteBuffer bytes = ByteBuffer.allocate(10 + header.length() + size * ROWS * COLUMNS)
                .order(ByteOrder.LITTLE_ENDIAN);
        bytes.put("\u0093NUMPY\1\0".getBytes(ISO_8859_1))
                .putShort((short) header.length())
                .put(header.getBytes(ISO_8859_1))
                .order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        for (int k = 0; k < ROWS * COLUMNS; k++) {
            double value = level.applyAsDouble(k);
            long whole = (long) (value < 0x1p63 ? value : value - 0x1p64);
            switch (type.substring(1)) {
                case "f8" -> bytes.putDouble(value);
                case "f4" -> bytes.putFloat((float) value);
                case "i1", "u1" -> bytes.put((byte) whole);
                case "i2", "u2" -> bytes.putShort((short) whole);
                case "i4", "u4" -> bytes.putInt((int) whole);
                default -> bytes.putLong(whole);
            }
        }
        return Files.write(folder.resolve("array.npy"), bytes.array());
    }
}
