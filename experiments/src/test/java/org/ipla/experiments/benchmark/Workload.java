package org.ipla.experiments.benchmark;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;

/** The commands that are timed, each long enough to take a few seconds. */
enum Workload {
    QUARTIC,
    TWO_THREADS,
    TENTH_OF_THE_STEPS,
    TEN_TIMES_D,
    JAVA_FILE,
    LATTICE,
    SMALL_PICTURE,
    LARGE_PICTURE;

    private static final String PLAIN_QUARTIC =
            "experiments/src/test/java/org/ipla/experiments/benchmark/PlainQuartic.java";

    /** Returns the arguments of {@code ipla}, having written any input that they name to the folder. */
    List<String> arguments(Path folder) throws IOException {
        return switch (this) {
            case QUARTIC -> sample("quartic --dim 1000 --tau 5e-5 --steps 2e6", 1);
            case TWO_THREADS -> sample("quartic --dim 1000 --tau 5e-5 --steps 2e6", 2);
            case TENTH_OF_THE_STEPS -> sample("quartic --dim 1000 --tau 5e-5 --steps 2e5", 1);
            case TEN_TIMES_D -> sample("quartic --dim 10000 --tau 5e-5 --steps 2e5", 1);
            case JAVA_FILE -> sample(PLAIN_QUARTIC + " --tau 5e-5 --steps 4e5", 1);
            case LATTICE -> sample("ginzburg-landau --tau 1e-3 --steps 1.5e6", 1);
            case SMALL_PICTURE -> deconvolve(folder, 120, 120);
            case LARGE_PICTURE -> deconvolve(folder, 360, 400);
        };
    }

    private static List<String> sample(String settings, int chains) {
        return words("sample --potential " + settings + " --chains " + chains + " --threads " + chains);
    }

    /** The picture repeats one tile, a bright square on a dark ground, so that a pixel is as hard at either size. */
    private static List<String> deconvolve(Path folder, int rows, int columns) throws IOException {
        BufferedImage picture = new BufferedImage(columns, rows, BufferedImage.TYPE_BYTE_GRAY);
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                picture.getRaster().setSample(column, row, 0, row % 40 < 20 && column % 40 < 20 ? 200 : 50);
            }
        }
        Path file = folder.resolve("picture.png");
        ImageIO.write(picture, "png", file.toFile());
        List<String> arguments = words("deconvolve --simulate --tau 0.001 --threads 1 --steps 1000");
        arguments.add(file.toString());
        return arguments;
    }

    private static List<String> words(String line) {
        return new ArrayList<>(List.of(line.split(" ")));
    }
}
