package org.ipla.experiments.internal.deconvolve;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.ipla.experiments.internal.input.NumberInput;
import org.ipla.experiments.internal.input.NumberText;
import org.ipla.experiments.internal.picture.Picture;
import org.ipla.experiments.internal.picture.PictureReader;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Require;

/** A blur as the user names it. Its kernel is built only once it is known to fit the picture. */
public final class PointSpread {
    private static final String BOX = "box:";
    private static final String GAUSSIAN = "gaussian:";
    private static final double DEVIATIONS_KEPT = 4;
    // A centred ring that fills its array has 0.45 times the second moment about the corner, and is no mistake.
    private static final double RING_RATIO = 1 / 3.0;
    private static final double CLEARLY_LESS = 0.75;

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

    /** Warns of a kernel that is more compact about its corner, wrapping round, than about its middle. */
    Optional<String> warning(double[][] kernel) {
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
        if (aboutCorner >= (peaksAtCorner ? 1 : RING_RATIO) * aboutMiddle) {
            return Optional.empty();
        }
        return Optional.of("The kernel " + name
                + " seems to be centred on its corner, as FFT code saves it. Its centre is taken to be row " + middleRow
                + ", column " + middleColumn + ", counting from 0; numpy.fft.fftshift moves it there.");
    }

    private static double squaredLength(double down, double across) {
        return down * down + across * across;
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
        double sum = 0;
        double size = 0;
        for (int r = 0; r < kernel.length; r++) {
            for (int c = 0; c < kernel[r].length; c++) {
                kernel[r][c] = weights.at(r, c);
                sum += kernel[r][c];
                size += Math.abs(kernel[r][c]);
            }
        }
        if (!(sum > 1e-9 * size)) {
            throw new IllegalArgumentException("the entries of the kernel " + name + " cancel or sum to "
                    + Numbers.rounded(sum, 3) + "; a blur's must have a positive sum");
        }
        double total = sum;
        Arrays.stream(kernel).forEach(row -> Arrays.setAll(row, c -> row[c] / total));
        return kernel;
    }
}
