package org.ipla.experiments.internal.deconvolve;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.ipla.experiments.internal.input.NumberInput;
import org.ipla.experiments.internal.input.NumberText;
import org.ipla.experiments.internal.picture.Picture;
import org.ipla.experiments.internal.picture.PictureReader;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.imaging.Kernels;

/** A blur as the user names it. Its kernel is built only once it is known to fit the picture. */
public final class PointSpread {
    private static final String BOX = "box:";
    private static final String GAUSSIAN = "gaussian:";
    private static final double DEVIATIONS_KEPT = 4;

    private final String name;
    private final double height;
    private final double width;
    private final Weights weights;

    @FunctionalInterface
    private interface Weights {
        double at(int row, int column);
    }

    private PointSpread(String name, double height, double width, Weights weights) {
        this.name = name;
        this.height = height;
        this.width = width;
        this.weights = weights;
    }

    /** Reads {@code box:N}, {@code gaussian:SD} or the path of a kernel file. */
    public static PointSpread of(String text) throws IOException {
        if (text.startsWith(BOX)) {
            double side = NumberText.finite("N in --blur box:N", text.substring(BOX.length()));
            if (side < 1 || side != Math.rint(side)) {
                throw new IllegalArgumentException(
                        "N in --blur box:N must be a whole number from 1 up, not " + Numbers.exact(side));
            }
            return new PointSpread(text, side, side, (r, c) -> 1);
        }
        if (text.startsWith(GAUSSIAN)) {
            String what = "SD in --blur gaussian:SD";
            double sd = Require.positive(what, NumberText.finite(what, text.substring(GAUSSIAN.length())));
            double radius = Math.floor(DEVIATIONS_KEPT * sd + 0.5);
            return new PointSpread(text, 2 * radius + 1, 2 * radius + 1, (r, c) -> {
                double distance = StrictMath.hypot(r - radius, c - radius) / sd;
                return StrictMath.exp(-distance * distance / 2);
            });
        }
        if (text.isBlank() || !Files.exists(Path.of(text))) {
            throw new IllegalArgumentException(
                    "--blur is neither box:N, gaussian:SD nor a file that exists: " + NumberText.quote(text));
        }
        if (PictureReader.isArray(Path.of(text))) {
            return ofArray(text);
        }
        double[][] entries = NumberInput.read("--blur", Path.of(text)).matrix();
        return new PointSpread(text, entries.length, entries[0].length, (r, c) -> entries[r][c]);
    }

    private static PointSpread ofArray(String file) throws IOException {
        // An array has no notes.
        Picture array = PictureReader.read(Path.of(file), Deconvolution::requireHeap, note -> {});
        if (array.channels().size() > 1) {
            throw new IllegalArgumentException(
                    "the kernel " + file + " has three channels, but one blur serves them all");
        }
        float[] entries = array.channels().get(0);
        return new PointSpread(file, array.rows(), array.columns(), (r, c) -> entries[r * array.columns() + c]);
    }

    Optional<String> warning(double[][] kernel) {
        if (!Kernels.isCentredOnCorner(kernel)) {
            return Optional.empty();
        }
        return Optional.of("The kernel " + name
                + " seems to be centred on its corner, as FFT code saves it. Its centre is taken to be row "
                + kernel.length / 2
                + ", column " + kernel[0].length / 2 + ", counting from 0; numpy.fft.fftshift moves it there.");
    }

    public String name() {
        return name;
    }

    /** Returns the kernel, scaled to sum to 1, for a picture of this size. */
    double[][] kernel(int rows, int columns) {
        if (height > rows || width > columns) {
            throw new IllegalArgumentException("the blur " + name + " spans " + Numbers.exact(width) + " x "
                    + Numbers.exact(height) + " pixels, and so is larger than the picture, " + columns + " x " + rows);
        }
        double[][] kernel = new double[(int) height][(int) width];
        for (int r = 0; r < kernel.length; r++) {
            for (int c = 0; c < kernel[r].length; c++) {
                kernel[r][c] = weights.at(r, c);
            }
        }
        Kernels.normalise(name, kernel);
        return kernel;
    }
}
