package org.ipla.prox.internal.graph;

import java.util.stream.IntStream;

/**
 * The shape of a scalar (rank 0), a vector (rank 1, one column) or a matrix (rank 2). Element (i, j), counted from 0,
 * is at i + rows·j.
 */
public record Shape(int rank, int rows, int columns) {
    public static final Shape SCALAR = new Shape(0, 1, 1);

    public static Shape vector(int length) {
        return new Shape(1, length, 1);
    }

    public static Shape matrix(int rows, int columns) {
        return new Shape(2, rows, columns);
    }

    public boolean isScalar() {
        return rank == 0;
    }

    public int size() {
        return Math.multiplyExact(rows, columns);
    }

    public IntStream indices() {
        return IntStream.range(0, size());
    }

    /** Returns CmdStan's name for an element: {@code sigma}, {@code beta.2} or {@code B.2.1}. */
    public String elementName(String name, int index) {
        return rank == 0 ? name : name + "." + (index % rows + 1) + (rank == 1 ? "" : "." + (index / rows + 1));
    }

    /** Returns how a message refers to an element of the named array. */
    String describe(int index, String name) {
        String place =
                rank == 1 ? "element " + (index + 1) : "row " + (index % rows + 1) + ", column " + (index / rows + 1);
        return rank == 0 ? name : place + " of " + name;
    }

    @Override
    public String toString() {
        return rank == 0 ? "a scalar" : rank == 1 ? "a vector of " + rows : "a " + rows + " x " + columns + " matrix";
    }
}
