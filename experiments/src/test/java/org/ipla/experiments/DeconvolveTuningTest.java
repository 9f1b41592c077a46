package org.ipla.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code deconvolve} with no {@code --tau}, against answers that it has no part in. */
class DeconvolveTuningTest {
    private static final int SIDE = 10;
    private static final double SIGMA = 2;
    private static final String MODEL = "--blur box:3 --sigma 2 --beta 0.03";
    private static final int REFERENCE_DRAWS = 6000;
    private static final int BATCHES = 30;
    // The effective draws that a cheap run promises on the border; elsewhere, four times as many.
    private static final double DRAWS = 250;
    // The bias allowed in a standard deviation, which is less than the command's limit, and that of a histogram's bins.
    private static final double BIAS = 0.02;
    private static final double BIN_BIAS = 0.03;
    // A quantile's standard error over the mean's, √(p(1 − p))/φ(z), for a normal law.
    private static final Map<Integer, Double> QUANTILES = Map.of(5, 2.11, 25, 1.36, 50, 1.25, 75, 1.36, 95, 2.11);

    @TempDir
    Path folder;

    @Test
    void theMapsAreThoseOfAMetropolisChainPixelByPixel() throws IOException {
        Path picture = photograph();
        JsonNode result = run(picture, MODEL).json();
        assertThat(result.get("warnings")).isEmpty();
        assertThat(result.get("sampler").asText()).isEqualTo("trapezoid");
        assertThat(result.get("max_prox_error").asDouble())
                .isBetween(0.0, result.get("delta").asDouble());
        double[][] reference = new PictureReference(map("observed"), SIDE, SIGMA, 0.03).draws(REFERENCE_DRAWS);
        assertThat(disagreements(reference)).isEmpty();

        // The planted faults: the paper's settings, and IPLA at the tuned step.
        run(picture, MODEL + " --tau 0.001").json();
        assertThat(disagreements(reference)).contains("sd", "q05", "q95", "spread");
        run(picture, MODEL + " --tau 200 --delta 3 --burn-in 100 --steps 1000").json();
        assertThat(disagreements(reference)).contains("spread");
    }

    /** Names the maps with a pixel beyond five standard errors, which 700 pixels pass but for a chance of 4e-4. */
    private List<String> disagreements(double[][] reference) throws IOException {
        double[] mean = map("mean");
        double[] deviation = map("sd");
        List<String> wrong = new ArrayList<>();
        double ratio = 0;
        double typicalError = 0;
        for (int i = 0; i < reference.length; i++) {
            double[] draws = reference[i];
            double sd = deviation(draws);
            double error = Math.sqrt(1 / DRAWS + Math.pow(errorOfMean(draws) / sd, 2));
            if (!(Math.abs(mean[i] - average(draws)) / sd <= 5 * error + BIAS)) {
                wrong.add("mean");
            }
            if (!(Math.abs(deviation[i] / sd - 1) <= 5 * error / Math.sqrt(2) + BIAS)) {
                wrong.add("sd");
            }
            double[] sorted = Arrays.stream(draws).sorted().toArray();
            for (Map.Entry<Integer, Double> level : QUANTILES.entrySet()) {
                String name = "q" + level.getKey() / 10 + level.getKey() % 10;
                double gap = map(name)[i] - sorted[level.getKey() * sorted.length / 100];
                if (!(Math.abs(gap) / sd <= 5 * level.getValue() * error + 2 * BIAS + BIN_BIAS)) {
                    wrong.add(name);
                }
            }
            ratio += deviation[i] / sd / reference.length;
            typicalError += error / Math.sqrt(2) / reference.length;
        }
        // The errors of pixels that share no 3 × 3 window are taken as independent.
        if (!(Math.abs(ratio - 1) <= 4 * typicalError / Math.sqrt(reference.length / 9.0) + BIAS)) {
            wrong.add("spread");
        }
        return wrong;
    }

    @Test
    void withNoBlurAndNoPriorTheMapsAndTheirStatedErrorsAreExact() throws IOException {
        // The posterior is N(y, σ²) in each pixel, and at τ = 2σ² the draws are independent.
        JsonNode result = run(photograph(), "--blur box:1 --beta 0 --sigma 0.01 --steps 1024")
                .json();
        assertThat(result.get("tau").asDouble()).isEqualTo(2e-4);
        assertThat(result.get("warnings")).isEmpty();
        double error = 1 / Math.sqrt(1024);
        assertThat(average(map("sd")) / 0.01).isCloseTo(1, within(5 * error / Math.sqrt(2 * SIDE * SIDE)));
        // A root mean square from 100 pixels of 16 batches has a relative error of 1/√(2 · 100 · 15).
        double allowed = 5 / Math.sqrt(3000);
        assertThat(result.at("/tuning/mcse_mean").asDouble() / error).isCloseTo(1, within(allowed));
        assertThat(result.at("/tuning/mcse_sd").asDouble() / (error / Math.sqrt(2)))
                .isCloseTo(1, within(allowed));
    }

    @Test
    void whatCannotBeReachedIsSaid() throws IOException {
        Path picture = photograph();
        assertThat(run(picture, "--simulate --steps 20 " + MODEL)
                        .json()
                        .get("warnings")
                        .toString())
                .contains("independent draws");
        // So loose a prox ignores most of the prior, at any τ.
        assertThat(run(picture, "--simulate --steps 20 --delta 1e4 " + MODEL)
                        .json()
                        .get("warnings")
                        .toString())
                .contains("bias");
        run(picture, "--blur box:3 --beta 0").assertRefused(2, "no finite integral");
        run(picture, "--simulate --blur box:5 --beta 0").assertRefused(2, "no finite integral");
    }

    @Test
    void anUnobservedMarginCostsNothingFarFromTheEdge() throws IOException {
        Path files = Path.of("src/test/resources/deconvolve");
        Outcome.of(
                        "deconvolve --json --tau 0.001 --steps 2 --out",
                        folder.resolve("out"),
                        "--blur",
                        files.resolve("edge-psf.txt"),
                        files.resolve("edge.png"))
                .json();
        double[] map = map("map");
        ByteBuffer truth = numbers(files.resolve("edge-truth.npy"));
        double squared = IntStream.range(0, 34 * 34)
                .map(k -> (15 + k / 34) * 64 + 15 + k % 34)
                .mapToDouble(i -> Math.pow(map[i] - truth.getDouble(8 * i), 2))
                .average()
                .orElseThrow();
        // An independent solve with the margin unobserved gives 35.97 dB; a margin that counts as data, 30.05.
        assertThat(10 * Math.log10(255 * 255 / squared)).isCloseTo(35.97, within(0.3));
    }

    /** A bright block on a slope that runs off the edges, blurred and noisy. */
    private Path photograph() throws IOException {
        BufferedImage image = new BufferedImage(SIDE, SIDE, BufferedImage.TYPE_USHORT_GRAY);
        SplittableRandom random = new SplittableRandom(2);
        for (int i = 0; i < SIDE * SIDE; i++) {
            double level = SIGMA * random.nextGaussian();
            for (int k = 0; k < 9; k++) {
                int x = i % SIDE + k % 3;
                int y = i / SIDE + k / 3;
                level += (x > 6 && y > 2 && y < 8 ? 220 : 30 + 6 * x + 3 * y) / 9.0;
            }
            image.getRaster().setSample(i % SIDE, i / SIDE, 0, (int) Math.round(257 * level));
        }
        Path path = folder.resolve("photo.png");
        ImageIO.write(image, "png", path.toFile());
        return path;
    }

    private Outcome run(Path picture, String options) {
        return Outcome.of("deconvolve --json --overwrite " + options + " --out", folder.resolve("out"), picture);
    }

    private double[] map(String name) throws IOException {
        ByteBuffer bytes = numbers(folder.resolve("out/" + name + ".npy"));
        return IntStream.range(0, bytes.limit() / 4)
                .mapToDouble(i -> bytes.getFloat(4 * i))
                .toArray();
    }

    private static ByteBuffer numbers(Path file) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
        return bytes.position(10 + bytes.getShort(8)).slice().order(ByteOrder.LITTLE_ENDIAN);
    }

    private static double errorOfMean(double[] draws) {
        int length = draws.length / BATCHES;
        double[] means = new double[BATCHES];
        Arrays.setAll(means, b -> average(Arrays.copyOfRange(draws, b * length, (b + 1) * length)));
        return deviation(means) / Math.sqrt(BATCHES);
    }

    private static double deviation(double[] values) {
        double mean = average(values);
        return Math.sqrt(Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum() / (values.length - 1));
    }

    private static double average(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }
}
