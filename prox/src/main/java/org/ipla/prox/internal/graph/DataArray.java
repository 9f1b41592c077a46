package org.ipla.prox.internal.graph;

import java.lang.reflect.Array;
import java.util.List;
import org.ipla.prox.internal.formula.Span;
import org.jspecify.annotations.Nullable;

/**
 * One named part of a model's data. A reader can pass it to {@link ModelCompiler} with no copy.
 *
 * @param values in the order of {@link Shape}; they are taken over
 */
@SuppressWarnings("ArrayRecordComponent")
public record DataArray(Shape shape, double[] values) {

    /** Makes a constant of a number, an array or list of numbers, an array or list of such rows, or a DataArray. */
    static Node constant(@Nullable Object given, GraphBuilder builder, Span name) {
        Shape shape = given instanceof DataArray array ? array.shape : shapeOf(given);
        if (shape.rows() == 0 || shape.columns() == 0) {
            throw name.error(name.quoted() + " is empty in the data");
        }
        builder.moveTo(name);
        builder.charge((long) shape.rows() * shape.columns());
        return builder.constant(given instanceof DataArray array ? array.values : copy(given, shape, name), shape);
    }

    private static Shape shapeOf(@Nullable Object given) {
        int rows = length(given);
        int columns = rows > 0 ? length(element(given, 0)) : -1;
        return rows < 0 ? Shape.SCALAR : columns < 0 ? Shape.vector(rows) : Shape.matrix(rows, columns);
    }

    private static double[] copy(@Nullable Object given, Shape shape, Span name) {
        double[] values = new double[shape.size()];
        for (int i = 0; i < shape.rows(); i++) {
            Object row = shape.isScalar() ? given : element(given, i);
            if (shape.rank() == 2 && length(row) != shape.columns()) {
                throw name.error("row " + (i + 1) + " of " + name.quoted() + " does not have the " + shape.columns()
                        + " values of row 1");
            }
            for (int j = 0; j < shape.columns(); j++) {
                int index = i + shape.rows() * j;
                Object cell = shape.rank() == 2 ? element(row, j) : row;
                if (!(cell instanceof Number || cell instanceof Boolean)) {
                    String problem = cell == null ? " is missing" : " is not a number";
                    throw name.error(shape.describe(index, name.quoted()) + problem);
                }
                values[index] = cell instanceof Number number ? number.doubleValue() : cell.equals(true) ? 1 : 0;
            }
        }
        return values;
    }

    /** Returns −1 for what is neither a list nor an array. */
    private static int length(@Nullable Object given) {
        if (given instanceof List<?> list) {
            return list.size();
        }
        return given != null && given.getClass().isArray() ? Array.getLength(given) : -1;
    }

    private static @Nullable Object element(@Nullable Object given, int index) {
        if (given instanceof double[] doubles) {
            return doubles[index];
        }
        return given instanceof List<?> list ? list.get(index) : Array.get(given, index);
    }
}
