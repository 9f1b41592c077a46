package org.ipla.experiments.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import javax.imageio.ImageIO;

/** Times {@code ipla deconvolve} in CPU seconds, and prints the rows with their targets as Markdown. */
final class DeconvolutionBenchmarks {
    private static final int ROUNDS = 2;
    private static final int FEW_STEPS = 100;
    private static final int MANY_STEPS = 600;
    private static final int BLUR = 9;
    private static final double SIGMA = 0.5;

    private final String jar;
    private final Path scratch;

    private DeconvolutionBenchmarks(String jar, String folder) throws IOException {
        this.jar = jar;
        scratch = Files.createDirectories(Path.of(jar).resolveSibling("runs").resolve(folder));
    }

    /** Takes the jar and the Python to run; the working folder is the project's root. */
    public static void main(String[] args) throws IOException, InterruptedException, ExecutionException {
        Table table = new Table("`deconvolve`, in CPU time");
        new DeconvolutionBenchmarks(args[0], "paper").paperStep(table, args[1]);
        // These two take minutes, and CPU time lets them run side by side.
        System.err.println("benchmark: deconvolve with its defaults");
        DeconvolutionBenchmarks now = new DeconvolutionBenchmarks(args[0], "photograph");
        try (Checkout release = Checkout.of(Checkout.RELEASE, now.scratch)) {
            FutureTask<Timed> then =
                    new FutureTask<>(new DeconvolutionBenchmarks(release.jar(now.scratch), "photograph")::defaults);
            new Thread(then).start();
            table.ratio(
                    "the defaults on a 512 × 512 photograph ÷ " + Checkout.RELEASE + "'s",
                    now.defaults().cpuSeconds(),
                    then.get().cpuSeconds(),
                    "s",
                    Target.atMost(0.5).withGoal(0.25));
        }
    }

    private void paperStep(Table table, String python) throws IOException, InterruptedException {
        System.err.println("benchmark: deconvolve at the paper's settings");
        Path picture = picture(600, false);
        double numpy = Double.POSITIVE_INFINITY;
        double few = numpy;
        double many = numpy;
        for (int round = 0; round < ROUNDS; round++) {
            Timed baseline = Timed.run(List.of(python, "experiments/src/test/python/deblurring.py"), scratch);
            numpy = Math.min(numpy, Double.parseDouble(baseline.output()));
            few = Math.min(
                    few,
                    deconvolve(picture, "--simulate --tau 0.001 --steps " + FEW_STEPS)
                            .cpuSeconds());
            many = Math.min(
                    many,
                    deconvolve(picture, "--simulate --tau 0.001 --steps " + MANY_STEPS)
                            .cpuSeconds());
        }
        double step = (many - few) / (MANY_STEPS - FEW_STEPS);
        table.ratio(
                "NumPy without TV ÷ ipla: a step at the paper's settings, 600 × 600",
                1e3 * numpy,
                1e3 * step,
                "ms",
                Target.atLeast(1).withGoal(4));
    }

    private Timed defaults() throws IOException, InterruptedException {
        Timed run = deconvolve(picture(512, true), "");
        JsonNode warnings = run.json().required("warnings");
        if (!warnings.isEmpty()) {
            throw new IOException("the run did not reach its accuracy: " + warnings);
        }
        return run;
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
        List<String> command = new ArrayList<>(List.of("-Xmx512m", "-jar", jar));
        command.addAll(List.of(("deconvolve --json --overwrite " + options).split(" ")));
        command.addAll(List.of("--out", scratch.resolve("deconvolve").toString(), picture.toString()));
        return Timed.java(command, scratch);
    }
}
