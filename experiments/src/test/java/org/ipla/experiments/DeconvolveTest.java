package org.ipla.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeconvolveTest {
    private static final int WIDTH = 37;
    private static final int HEIGHT = 29;

    @TempDir
    Path folder;

    /** A slope, so that opposite edges differ, with a dark square on it. */
    private static int scene(int x, int y) {
        return x > 10 && x < 22 && y > 8 && y < 19 ? 40 : 60 + 3 * x + 2 * y;
    }

    private Path save(String name, BufferedImage image, IntBinaryOperator sample) throws IOException {
        for (int i = 0; i < image.getWidth() * image.getHeight(); i++) {
            int x = i % image.getWidth();
            int y = i / image.getWidth();
            for (int band = 0; band < image.getRaster().getNumBands(); band++) {
                image.getRaster().setSample(x, y, band, sample.applyAsInt(x, y));
            }
        }
        Path path = folder.resolve(name);
        assertThat(ImageIO.write(image, name.substring(name.lastIndexOf('.') + 1), path.toFile()))
                .isTrue();
        return path;
    }

    private Path grey(String name) throws IOException {
        return save(name, blank(BufferedImage.TYPE_BYTE_GRAY), DeconvolveTest::scene);
    }

    private static BufferedImage blank(int type) {
        return new BufferedImage(WIDTH, HEIGHT, type);
    }

    private Outcome run(Path picture, String options) {
        return Outcome.of("deconvolve --json --overwrite " + options + " --out", folder.resolve("out"), picture);
    }

    /** Reads an output by the layout in numpy.lib.format. */
    private double[] numbers(String name, String shape) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("out/" + name + ".npy")))
                .order(ByteOrder.LITTLE_ENDIAN);
        int start = 10 + bytes.getShort(8);
        assertThat(start % 64).isZero();
        assertThat(new String(bytes.array(), 0, start, StandardCharsets.ISO_8859_1))
                .startsWith("\u0093NUMPY\1\0")
                .contains("'<f4'", "'shape': " + shape)
                .endsWith("\n");
        return IntStream.range(0, (bytes.limit() - start) / 4)
                .mapToDouble(i -> bytes.getFloat(start + 4 * i))
                .toArray();
    }

    private double[] numbers(String name) throws IOException {
        return numbers(name, "(" + HEIGHT + ", " + WIDTH + ")");
    }

    @Test
    void everyWayOfSavingOnePictureGivesTheSameResult() throws IOException {
        String options = "--simulate --blur box:5 --tau 0.001 --steps 5";
        JsonNode first = run(grey("grey.png"), options).json();
        assertThat(first.at("/psnr/map").asDouble())
                .isGreaterThan(first.at("/psnr/observed").asDouble() + 10);
        assertThat(first.get("max_prox_error").asDouble()).isBetween(0.0, 0.1);
        assertThat(first.get("warnings").toString()).contains("independent draws");
        double[] mean = numbers("mean");
        byte[] reversed = new byte[256];
        IntStream.range(0, 256).forEach(i -> reversed[i] = (byte) (255 - i));
        IndexColorModel palette = new IndexColorModel(8, 256, reversed, reversed, reversed);
        for (String format : new String[] {"png", "tif"}) {
            for (Path picture : new Path[] {
                save("deep." + format, blank(BufferedImage.TYPE_USHORT_GRAY), (x, y) -> 257 * scene(x, y)),
                save("rgb." + format, blank(BufferedImage.TYPE_3BYTE_BGR), DeconvolveTest::scene),
                save("alpha." + format, blank(BufferedImage.TYPE_4BYTE_ABGR), DeconvolveTest::scene),
                save(
                        "palette." + format,
                        new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_BYTE_INDEXED, palette),
                        (x, y) -> 255 - scene(x, y))
            }) {
                assertThat(run(picture, options).json().get("psnr"))
                        .as("%s", picture)
                        .isEqualTo(first.get("psnr"));
                assertThat(numbers("mean")).isEqualTo(mean);
            }
        }
    }

    @Test
    void aBlurThatDoesNotWrapAroundDoesNotRing() throws IOException {
        // Blurred with what lies beyond the edges, as a camera does; 16 bits keep the rounding well below σ.
        Path photograph = save("photo.png", blank(BufferedImage.TYPE_USHORT_GRAY), (x, y) -> {
            int sum = IntStream.range(0, 25)
                    .map(k -> scene(x + k % 5 - 2, y + k / 5 - 2))
                    .sum();
            return Math.round(257f * sum / 25);
        });
        assertThat(run(photograph, "--blur box:5 --tau 0.001 --steps 2").json().has("psnr"))
                .isFalse();
        // A periodic model of this picture has errors of hundreds of levels, far more than the blur's own.
        assertThat(error(numbers("map"))).isLessThan(error(numbers("observed")) / 3);
    }

    private static double error(double[] levels) {
        return Math.sqrt(IntStream.range(0, levels.length)
                .mapToDouble(i -> Math.pow(levels[i] - scene(i % WIDTH, i / WIDTH), 2))
                .sum());
    }

    @Test
    void withNoBlurAndNoPriorTheMapsAreThoseOfTheGaussianChain() throws IOException {
        // x ← b + (x − b)/(1 + τ/σ²) + N(0, 2τ), with σ = 2 and τ = 36, has the variance 72/(1 − 1/100).
        JsonNode result = run(grey("grey.png"), "--blur box:1 --beta 0 --sigma 2 --tau 36 --burn-in 10 --steps 1000")
                .json();
        assertThat(result.get("warnings")).isEmpty();
        double sd = Math.sqrt(72 / 0.99);
        double[] observed = numbers("observed");
        assertThat(error(observed)).isZero();
        // Six standard errors of a mean of 1073 × 1000 draws with correlation 0.1.
        double allowed = 6 * 1.11 * sd / Math.sqrt(1000.0 * observed.length);
        double centre = average(observed);
        assertThat(average(numbers("mean"))).isCloseTo(centre, within(allowed));
        assertThat(average(numbers("sd"))).isCloseTo(sd, within(allowed));
        // Bins are at most h = sd/2 wide, and interpolation in them moves the quantile z by at most zh²/(8 sd).
        assertThat(average(numbers("q95"))).isCloseTo(centre + 1.6449 * sd, within(2 * allowed + 1.6449 * sd / 32));
    }

    private static double average(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    @Test
    void colourKeepsItsChannelsWhateverTheThreads() throws IOException {
        BufferedImage image = new BufferedImage(53, 1, BufferedImage.TYPE_INT_RGB);
        IntStream.range(0, 53).forEach(x -> image.setRGB(x, 0, 0x2878c8));
        Path strip = folder.resolve("a&b.png");
        ImageIO.write(image, "png", strip.toFile());
        Path kernel = Files.writeString(folder.resolve("kernel.csv"), "1,5;2;1\r\n");
        Outcome.of("deconvolve --steps 3 --threads 3 --out", folder.resolve("out"), "--blur", kernel, strip);
        assertThat(Arrays.copyOf(numbers("map", "(1, 53, 3)"), 3))
                .containsExactly(new double[] {40, 120, 200}, within(1e-3));
        double[] mean = numbers("mean", "(1, 53, 3)");
        assertThat(Files.readString(folder.resolve("out/deconvolution.html")))
                .contains("data:image/png", "trace of V")
                .contains("a&amp;b.png");
        Outcome.of(
                "deconvolve --steps 3 --threads 1 --overwrite --out", folder.resolve("out"), "--blur", kernel, strip);
        assertThat(numbers("mean", "(1, 53, 3)")).isEqualTo(mean);
    }

    @Test
    void aPhotographIsTurnedUpright() throws IOException {
        byte[] jpeg = Files.readAllBytes(grey("plain.jpg"));
        run(folder.resolve("plain.jpg"), "--tau 0.001 --steps 2").json();
        double[] stored = numbers("observed");
        // An Exif segment with the one tag Orientation = 6: turn a quarter clockwise.
        byte[] exif =
                HexFormat.of().parseHex("ffe100224578696600004d4d002a00000008000101120003000000010006000000000000");
        int afterJfif = 20;
        ByteBuffer tagged = ByteBuffer.allocate(jpeg.length + exif.length)
                .put(jpeg, 0, afterJfif)
                .put(exif)
                .put(jpeg, afterJfif, jpeg.length - afterJfif);
        run(Files.write(folder.resolve("turned.jpg"), tagged.array()), "--tau 0.001 --steps 2")
                .json();
        double[] upright = numbers("observed", "(" + WIDTH + ", " + HEIGHT + ")");
        assertThat(upright[0]).isEqualTo(stored[(HEIGHT - 1) * WIDTH]);
        assertThat(upright[HEIGHT - 1]).isEqualTo(stored[0]);
    }

    @Test
    void badFilesAreRefused() throws IOException {
        for (String format : new String[] {"png", "jpg", "tif"}) {
            byte[] whole = Files.readAllBytes(grey("whole." + format));
            for (int kept : new int[] {12, whole.length / 2, whole.length - 30}) {
                run(Files.write(folder.resolve("cut." + format), Arrays.copyOf(whole, kept)), "")
                        .assertRefused(2, "truncated");
            }
        }
        run(Files.writeString(folder.resolve("text.png"), "no picture"), "")
                .assertRefused(2, "not a PNG, JPEG or TIFF");
        run(folder.resolve("absent.png"), "").assertRefused(2, "no such file");
        ByteBuffer header = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("whole.png")));
        run(
                        Files.write(
                                folder.resolve("vast.png"),
                                header.putInt(16, 70_000).putInt(20, 70_000).array()),
                        "")
                .assertRefused(2, "claims 70000 x 70000 pixels");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void badSettingsAreRefused() throws IOException {
        Path picture = grey("grey.png");
        run(picture, "--blur box:30").assertRefused(2, "larger than the picture");
        run(picture, "--blur gaussian:1e9").assertRefused(2, "larger than the picture");
        run(picture, "--blur box:2.5").assertRefused(2, "whole number");
        run(picture, "--blur disc:3").assertRefused(2, "neither box:N");
        run(picture, "--sigma 0").assertRefused(2, "--sigma");
        run(picture, "--beta=-1").assertRefused(2, "--beta");
        run(picture, "--start tail").assertRefused(2, "--start");
        run(picture, "--delta 1e-30").assertRefused(3, "cannot be certified");
        Outcome.of("deconvolve --blur", Files.writeString(folder.resolve("edge.csv"), "1,-1\n1,-1\n"), picture)
                .assertRefused(2, "positive sum");
        Outcome.of("deconvolve --overwrite --out", folder, grey("map.png")).assertRefused(2, "would replace");
    }

    @Test
    void thePapersFiguresAreMadeOnTheUsersPicture() throws IOException {
        JsonNode runs = Outcome.of(
                        "reproduce deconvolution --quick --json --out",
                        folder.resolve("out"),
                        "--picture",
                        grey("g.png"))
                .json()
                .get("deconvolution");
        assertThat(runs.findValuesAsText("width")).containsExactly("37", "37", "37");
        assertThat(runs.at("/0/psnr/mean").asDouble())
                .isGreaterThan(runs.at("/1/psnr/mean").asDouble());
        assertThat(Files.readString(folder.resolve("out/reproduction.html"))).contains("Quantile 0.95");
    }
}
