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
            return inline(name, value);
        } catch (IllegalArgumentException notAList) {
            // Unlike a Path, a File takes any text. A pipe is valid input, so it need not be a regular file.
            if (new File(text).exists() && !new File(text).isDirectory()) {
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
        try (TextFile file = new TextFile(path, Limits.FILE_BYTES)) {
            TableReader table = new TableReader(file, TableReader.Kind.NUMBERS, column -> false);
            DoubleStream.Builder values = DoubleStream.builder();
            int columns = table.columns();
            String hint = table.decimalCommaHint();
            int rows = 0;
            while (table.advance()) {
                Arrays.stream(table.values()).forEach(values);
                if (++rows > 1 && columns > 1 && Math.max(rows, columns) > Limits.MATRIX_SIDE) {
                    throw table.refusal("a matrix is limited to " + Limits.MATRIX_SIDE + " rows and columns" + hint);
                }
                if (Math.max(rows, columns) > Limits.DIMENSION) {
                    throw table.refusal("a vector is limited to " + Limits.DIMENSION + " values");
                }
            }
            if (rows == 0) {
                throw table.noRows();
            }
            return new NumberInput(name + " (" + path + ")", values.build().toArray(), columns, false, hint);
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

    private static NumberInput inline(String name, String text) {
        String body = text;
        for (int depth = 0; depth < 2 && body.startsWith("[") && body.endsWith("]"); depth++) {
            body = body.substring(1, body.length() - 1).strip();
        }
        String[] lines = BETWEEN_ROWS.split(body, -1);
        DoubleStream.Builder values = DoubleStream.builder();
        int columns = BETWEEN_ENTRIES.split(lines[0].strip(), -1).length;
        for (int r = 1; r <= lines.length; r++) {
            String[] entries = BETWEEN_ENTRIES.split(lines[r - 1].strip(), -1);
            String where = (lines.length > 1 ? " in row " + r : "") + " of " + name;
            for (int i = 0; i < entries.length; i++) {
                values.add(NumberText.finite("entry " + (i + 1) + where, entries[i]));
            }
            if (entries.length != columns) {
                throw new IllegalArgumentException("row " + r + " of " + name + " has length " + entries.length
                        + ", but row 1 has length " + columns);
            }
        }
        return new NumberInput(name, values.build().toArray(), columns, false, "");
    }
}
