package org.ipla.experiments.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import javax.imageio.ImageIO;
import org.ipla.prox.internal.Numbers;

/** Times {@code ipla deconvolve} in CPU seconds, and prints the rows with their targets as Markdown. */
final class DeconvolutionBenchmarks {
    private static final int ROUNDS = 3;
    private static final int FEW_STEPS = 100;
    private static final int MANY_STEPS = 600;
    private static final int BLUR = 9;
    private static final double SIGMA = 0.5;

    private final PrintStream out = new PrintStream(System.out, true, UTF_8);
    private final String classPath;
    private final Path scratch;

    private record Timed(double seconds, String output) {}

    private DeconvolutionBenchmarks(String classPath, Path scratch) {
        this.classPath = classPath;
        this.scratch = scratch;
    }

    /** Takes the jar and the Python to run; the working folder is the project's root. */
    public static void main(String[] args) throws IOException, InterruptedException {
        Path scratch = Files.createDirectories(Path.of(args[0]).resolveSibling("runs"));
        DeconvolutionBenchmarks benchmarks = new DeconvolutionBenchmarks(args[0], scratch);
        benchmarks.out.println("\n| `deconvolve` | CPU time | measured | floor | goal |\n|---|---|---|---|---|");
        benchmarks.paperStep(args[1]);
        benchmarks.defaults(true);
        benchmarks.defaults(false);
    }

    private void paperStep(String python) throws IOException, InterruptedException {
        System.err.println("benchmark: deconvolve at the paper's settings");
        Path picture = picture(600, false);
        double numpy = Double.POSITIVE_INFINITY;
        double few = numpy;
        double many = numpy;
        for (int round = 0; round < ROUNDS; round++) {
            Timed baseline = run(List.of(python, "experiments/src/test/python/deblurring.py"));
            numpy = Math.min(numpy, Double.parseDouble(baseline.output()));
            few = Math.min(
                    few,
                    deconvolve(picture, "--simulate --tau 0.001 --steps " + FEW_STEPS)
                            .seconds());
            many = Math.min(
                    many,
                    deconvolve(picture, "--simulate --tau 0.001 --steps " + MANY_STEPS)
                            .seconds());
        }
        double step = (many - few) / (MANY_STEPS - FEW_STEPS);
        out.printf(
                "| NumPy without TV ÷ ipla: a step at the paper's settings, 600 × 600 | %s ms ÷ %s ms | %s | ≥ 1: %s"
                        + " | ≥ 4: %s |%n",
                shown(1e3 * numpy), shown(1e3 * step), shown(numpy / step), met(numpy >= step), met(numpy >= 4 * step));
    }

    private void defaults(boolean simulate) throws IOException, InterruptedException {
        String name = simulate ? "with `--simulate`" : "a photograph";
        System.err.println("benchmark: deconvolve with its defaults, " + name);
        Timed run = deconvolve(picture(512, !simulate), simulate ? "--simulate" : "");
        JsonNode result = new ObjectMapper().readTree(run.output());
        if (!result.required("warnings").isEmpty()) {
            throw new IOException("the run did not reach its accuracy: " + result.get("warnings"));
        }
        out.printf(
                "| the defaults in a 512 MB heap, 512 × 512, %s | %s steps, with the MAP and the tuning | %s s"
                        + " | ≤ 300 s: %s | ≤ 60 s: %s |%n",
                name,
                result.required("steps"),
                shown(run.seconds()),
                met(run.seconds() <= 300),
                met(run.seconds() <= 60));
    }

    /** Writes the scene, or a camera's view of it: blurred with what lies beyond the edges, and noisy. */
    private Path picture(int side, boolean photographed) throws IOException {
        BufferedImage picture = new BufferedImage(side, side, BufferedImage.TYPE_USHORT_GRAY);
        SplittableRandom random = new SplittableRandom(1);
        int reach = photographed ? BLUR : 1;
        for (int i = 0; i < side * side; i++) {
            double level = photographed ? SIGMA * random.nextGaussian() : 0;
            for (int k = 0; k < reach * reach; k++) {
                level += scene(i / side + k / reach, i % side + k % reach) / (reach * reach);
            }
            picture.getRaster().setSample(i % side, i / side, 0, (int) Math.round(257 * level));
        }
        Path file = scratch.resolve("scene.png");
        ImageIO.write(picture, "png", file.toFile());
        return file;
    }

    /** Bright squares on a slope, under a fine ripple. */
    private static double scene(int row, int column) {
        double ground = row % 70 < 30 && column % 90 < 40 ? 200 : 40 + (row + column) / 12.0;
        return ground + 8 * Math.sin(0.9 * row) * Math.sin(0.002 * column * column);
    }

    private Timed deconvolve(Path picture, String options) throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = new ArrayList<>(List.of(java, "-Xmx512m", "-cp", classPath));
        command.addAll(List.of(("org.ipla.experiments.Main deconvolve --json --overwrite " + options).split(" ")));
        command.addAll(List.of("--out", scratch.resolve("deconvolve").toString(), picture.toString()));
        return run(command);
    }

    /** A process's CPU time can be read only while it lives, so it is polled. */
    private Timed run(List<String> command) throws IOException, InterruptedException {
        Path output = scratch.resolve("output.txt");
        Path messages = scratch.resolve("messages.txt");
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().put("OMP_NUM_THREADS", "1");
        Process process = builder.redirectOutput(output.toFile())
                .redirectError(messages.toFile())
                .start();
        Duration used = Duration.ZERO;
        while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
            used = process.info().totalCpuDuration().orElse(used);
        }
        if (process.exitValue() != 0 || used.isZero()) {
            throw new IOException(String.join(" ", command) + " failed, or its CPU time cannot be read:\n"
                    + new String(Files.readAllBytes(messages), UTF_8));
        }
        return new Timed((double) used.toMillis() / 1e3, Files.readString(output));
    }

    private static String met(boolean met) {
        return met ? "met" : "**missed**";
    }

    private static String shown(double value) {
        return Numbers.rounded(value, 3);
    }
}
