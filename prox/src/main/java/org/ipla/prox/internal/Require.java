package org.ipla.prox.internal;

/** Argument checks whose messages name the argument and its value. Each returns what it was given. */
public final class Require {
    private Require() {}

    public static double positive(String name, double value) {
        if (!(value > 0 && value < Double.POSITIVE_INFINITY)) {
            throw refusal(name, "a finite number above 0", value);
        }
        return value;
    }

    public static double atLeast(String name, double least, double value) {
        if (!(value >= least && value < Double.POSITIVE_INFINITY)) {
            throw refusal(name, "a finite number of at least " + Numbers.exact(least), value);
        }
        return value;
    }

    public static double finite(String name, double value) {
        if (!Double.isFinite(value)) {
            throw refusal(name, "a finite number", value);
        }
        return value;
    }

    public static double[] finite(String name, double[] vector) {
        int index = Vectors.firstNonFinite(vector);
        if (index >= 0) {
            throw refusal("coordinate " + (index + 1) + " of " + name, "a finite number", vector[index]);
        }
        return vector;
    }

    public static long count(String name, long least, long value) {
        if (value < least) {
            throw new IllegalArgumentException(name + " must be at least " + least + ", not " + value);
        }
        return value;
    }

    public static int dimension(int dimension) {
        count("the dimension", 1, dimension);
        return dimension;
    }

    public static double[] length(String name, int dimension, double[] vector) {
        if (vector.length != dimension) {
            throw new IllegalArgumentException(
                    name + " has length " + vector.length + ", but the dimension is " + dimension);
        }
        return vector;
    }

    private static IllegalArgumentException refusal(String name, String wanted, double value) {
        return new IllegalArgumentException(name + " must be " + wanted + ", not " + Numbers.exact(value));
    }
}
