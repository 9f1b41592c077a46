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
import org.ipla.prox.internal.Vectors;

/** A blur as the user names it: {@code box:N}, {@code gaussian:SD} or the path of a kernel file. */
final class PointSpread {
    private static final String BOX = "box:";
    private static final String GAUSSIAN = "gaussian:";
    private static final double DEVIATIONS_KEPT = 4;
    // A centred ring that fills its array has 0.45 times the second moment about the corner, and is no mistake.
    private static final double RING_RATIO = 1 / 3.0;
    private static final double CLEARLY_LESS = 0.75;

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
        double[] entries = Arrays.stream(kernel).flatMapToDouble(Arrays::stream).toArray();
        double sum = Vectors.sum(entries);
        if (!(sum > 1e-9 * Arrays.stream(entries).map(Math::abs).sum())) {
            throw new IllegalArgumentException("the entries of the kernel " + name + " cancel or sum to "
                    + Numbers.rounded(sum, 3) + "; a blur's must have a positive sum");
        }
        Arrays.stream(kernel).forEach(row -> Arrays.setAll(row, c -> row[c] / sum));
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

    /** Warns if a kernel is more compact about its corner, wrapping round, than about its middle. */
    static Optional<String> warning(String name, double[][] kernel) {
        int rows = kernel.length;
        int columns = kernel[0].length;
        int middleRow = rows / 2;
        int middleColumn = columns / 2;
        double aboutMiddle = 0;
        double aboutCorner = 0;
        double peak = 0;
        for (int r = 0; r < rows; r++) {
            for (int c = 0; c < columns; c++) {
                double weight = Math.abs(kernel[r][c]);
                aboutMiddle += weight * squaredLength(r - middleRow, c - middleColumn);
                aboutCorner += weight * squaredLength(Math.min(r, rows - r), Math.min(c, columns - c));
                peak = Math.max(peak, weight);
            }
        }
        boolean peaksAtCorner = kernel[0][0] == peak && kernel[middleRow][middleColumn] < CLEARLY_LESS * peak;
        String warning = "The kernel " + name + " seems to be centred on its corner, as FFT code saves it."
                + " Its centre is taken to be row " + middleRow + ", column " + middleColumn
                + ", counting from 0; numpy.fft.fftshift moves it there.";
        return aboutCorner < (peaksAtCorner ? 1 : RING_RATIO) * aboutMiddle ? Optional.of(warning) : Optional.empty();
    }

    private static double squaredLength(double down, double across) {
        return down * down + across * across;
    }
}
