package org.ipla.experiments.internal.input;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;

/**
 * The value of an option that takes numbers: one number, a list such as {@code 1,2} or {@code [2,1;1,2]}, or a file.
 *
 * @param name the option's name for a message, with the file if there is one
 * @param values row by row in one array: a column of a million arrays would take four times the memory
 * @param isScalar whether this is one bare number, which stands for every coordinate and leaves the dimension open
 * @param hint ends the refusal of a wrong shape
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record NumberInput(String name, double[] values, int columns, boolean isScalar, String hint) {
    private static final Pattern BETWEEN_ROWS = Pattern.compile("]\\s*+,\\s*+\\[|;");
    private static final Pattern BETWEEN_ENTRIES = Pattern.compile("\\s*+,\\s*+|\\s++");

    /** Reads the text given for the option {@code name}. Text that parses as numbers is never taken for a file name. */
    public static NumberInput of(String name, String text) throws IOException {
        String value = text.strip();
        if (value.isEmpty()) {
            throw new IllegalArgumentException(name + " is empty; give a number, a list or a file");
        }
        if (NumberText.parse(value).isPresent()) {
            return new NumberInput(name, new double[] {NumberText.finite(name, value)}, 1, true, "");
        }
        try {
            double[][] rows = inline(name, value);
            double[] values =
                    Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
            return new NumberInput(name, values, rows[0].length, false, "");
        } catch (IllegalArgumentException notAList) {
            if (isFile(text)) {
                return read(name, Path.of(text));
            }
            if (value.startsWith("[") || value.contains(",") || value.contains(";")) {
                throw notAList;
            }
            throw new IllegalArgumentException(name + " is neither a number nor a file that exists: " + text, notAList);
        }
    }

    /** Reads a vector, a matrix or a kernel from a file. */
    public static NumberInput read(String name, Path path) throws IOException {
        try (TableReader table = TableReader.open(path, Limits.FILE_BYTES, TableReader.Kind.NUMBERS)) {
            DoubleStream.Builder values = DoubleStream.builder();
            int rows = 0;
            for (double[] row = table.next(); row != null; row = table.next()) {
                Arrays.stream(row).forEach(values);
                if (++rows > 1 && row.length > 1 && Math.max(rows, row.length) > Limits.MATRIX_SIDE) {
                    throw table.refusal("a matrix is limited to " + Limits.MATRIX_SIDE + " rows and columns"
                            + table.decimalCommaHint());
                }
                if (Math.max(rows, row.length) > Limits.DIMENSION) {
                    throw table.refusal("a vector is limited to " + Limits.DIMENSION + " values");
                }
            }
            return new NumberInput(
                    name + " (" + path + ")",
                    values.build().toArray(),
                    table.columns(),
                    false,
                    table.decimalCommaHint());
        }
    }

    /** Tells whether there is only one row or only one column. */
    public boolean isVector() {
        return rows() == 1 || columns == 1;
    }

    /** Returns the one row or column. */
    public double[] vector() {
        if (!isVector()) {
            throw wrongShape("one row or one column");
        }
        return values.clone();
    }

    /** Returns a vector of this length, repeating a bare number. */
    public double[] vector(int dimension) {
        return isScalar ? Vectors.filled(dimension, values[0]) : Require.length(name, dimension, vector());
    }

    /** Returns the rows, all of one length. */
    public double[][] matrix() {
        return IntStream.range(0, rows())
                .mapToObj(r -> Arrays.copyOfRange(values, r * columns, (r + 1) * columns))
                .toArray(double[][]::new);
    }

    /** Returns the rows of a square matrix. */
    public double[][] squareMatrix() {
        if (rows() != columns) {
            throw wrongShape("square");
        }
        return matrix();
    }

    /** Says so if this square matrix, which has been accepted as symmetric, is so only up to rounding. */
    public void reportAveraging() {
        double largest = 0;
        for (int i = 0; i < columns; i++) {
            for (int j = 0; j < i; j++) {
                largest = Math.max(largest, Math.abs(values[i * columns + j] - values[j * columns + i]));
            }
        }
        if (largest > 0) {
            Warnings.report(name + " is averaged with its transpose, from which it differs by up to "
                    + Numbers.rounded(largest, 2) + ", as the rounding of a computed inverse can");
        }
    }

    private int rows() {
        return values.length / columns;
    }

    private IllegalArgumentException wrongShape(String wanted) {
        return new IllegalArgumentException(
                name + " must be " + wanted + ", but has " + rows() + " rows of " + columns + hint);
    }

    private static boolean isFile(String text) {
        // Unlike a Path, a File takes any text. A pipe is valid input, so it need not be a regular file.
        return new File(text).exists() && !new File(text).isDirectory();
    }

    private static double[][] inline(String name, String text) {
        String body = text;
        for (int depth = 0; depth < 2 && body.startsWith("[") && body.endsWith("]"); depth++) {
            body = body.substring(1, body.length() - 1).strip();
        }
        String[] lines = BETWEEN_ROWS.split(body, -1);
        double[][] rows = new double[lines.length][];
        for (int r = 0; r < rows.length; r++) {
            String[] entries = BETWEEN_ENTRIES.split(lines[r].strip(), -1);
            String where = (rows.length > 1 ? " in row " + (r + 1) : "") + " of " + name;
            rows[r] = IntStream.range(0, entries.length)
                    .mapToDouble(i -> NumberText.finite("entry " + (i + 1) + where, entries[i]))
                    .toArray();
            if (rows[r].length != rows[0].length) {
                throw new IllegalArgumentException("row " + (r + 1) + " of " + name + " has length " + rows[r].length
                        + ", but row 1 has length " + rows[0].length);
            }
        }
        return rows;
    }
}
