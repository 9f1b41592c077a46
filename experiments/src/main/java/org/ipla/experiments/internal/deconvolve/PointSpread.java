package org.ipla.experiments.internal.deconvolve;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.ipla.experiments.internal.input.NumberInput;
import org.ipla.experiments.internal.input.NumberText;
import org.ipla.experiments.internal.picture.Picture;
import org.ipla.experiments.internal.picture.PictureReader;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Require;
import org.ipla.sampler.internal.imaging.Kernels;

/** A blur as the user names it: {@code box:N}, {@code gaussian:SD} or the path of a kernel file. */
final class PointSpread {
    private static final String BOX = "box:";
    private static final String GAUSSIAN = "gaussian:";
    private static final double DEVIATIONS_KEPT = 4;

    /** A kernel that is built only once it is known to fit the picture. */
    private record Weights(double height, double width, ToDoubleBiFunction<Integer, Integer> at) {}

    private PointSpread() {}

    /** Returns the kernel, scaled to sum to 1, for a picture of this size. */
    static double[][] kernel(String name, int rows, int columns) throws IOException {
        Weights weights = weights(name);
        if (weights.height > rows || weights.width > columns) {
            throw new IllegalArgumentException("the blur " + name + " spans " + Numbers.exact(weights.width) + " x "
                    + Numbers.exact(weights.height) + " pixels, and so is larger than the picture, " + columns + " x "
                    + rows);
        }
        double[][] kernel = new double[(int) weights.height][(int) weights.width];
        IntStream.range(0, kernel.length).forEach(r -> Arrays.setAll(kernel[r], c -> weights.at.applyAsDouble(r, c)));
        Kernels.normalise(name, kernel);
        return kernel;
    }

    private static Weights weights(String text) throws IOException {
        if (text.startsWith(BOX)) {
            double side = NumberText.finite("N in --blur box:N", text.substring(BOX.length()));
            if (side < 1 || side != Math.rint(side)) {
                throw new IllegalArgumentException(
                        "N in --blur box:N must be a whole number from 1 up, not " + Numbers.exact(side));
            }
            return new Weights(side, side, (r, c) -> 1);
        }
        if (text.startsWith(GAUSSIAN)) {
            String what = "SD in --blur gaussian:SD";
            double sd = Require.positive(what, NumberText.finite(what, text.substring(GAUSSIAN.length())));
            double radius = Math.floor(DEVIATIONS_KEPT * sd + 0.5);
            return new Weights(2 * radius + 1, 2 * radius + 1, (r, c) -> {
                double distance = StrictMath.hypot(r - radius, c - radius) / sd;
                return StrictMath.exp(-distance * distance / 2);
            });
        }
        if (text.isBlank() || !Files.exists(Path.of(text))) {
            throw new IllegalArgumentException(
                    "--blur is neither box:N, gaussian:SD nor a file that exists: " + NumberText.quote(text));
        }
        if (!PictureReader.isArray(Path.of(text))) {
            double[][] entries = NumberInput.read("--blur", Path.of(text)).matrix();
            return new Weights(entries.length, entries[0].length, (r, c) -> entries[r][c]);
        }
        // An array has no notes.
        Picture array = PictureReader.read(Path.of(text), Deconvolution::requireHeap, note -> {});
        if (array.channels().size() > 1) {
            throw new IllegalArgumentException(
                    "the kernel " + text + " has three channels, but one blur serves them all");
        }
        float[] entries = array.channels().get(0);
        return new Weights(array.rows(), array.columns(), (r, c) -> entries[r * array.columns() + c]);
    }

    static Optional<String> warning(String name, double[][] kernel) {
        String warning = "The kernel " + name + " seems to be centred on its corner, as FFT code saves it."
                + " Its centre is taken to be row " + kernel.length / 2 + ", column " + kernel[0].length / 2
                + ", counting from 0; numpy.fft.fftshift moves it there.";
        return Kernels.isCentredOnCorner(kernel) ? Optional.of(warning) : Optional.empty();
    }
}
