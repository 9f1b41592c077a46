package org.ipla.experiments.internal.input;

/** The largest inputs. Each is enforced before the memory for a larger one is taken. */
public final class Limits {
    /** The most coordinates of a vector, and the most columns of its table. */
    public static final int DIMENSION = 1_000_000;

    /** The most rows, and the most columns, of a matrix or kernel. */
    public static final int MATRIX_SIDE = 1000;

    /** The most bytes in a file that holds a vector or a matrix. */
    public static final long FILE_BYTES = 64L << 20;

    /** The most bytes in a table of draws, which is streamed. */
    public static final long DRAWS_BYTES = 64L << 30;

    /** The most chains in a run or in a set of files. */
    public static final int CHAINS = 4096;

    /** The most bytes in a Java source. */
    public static final long SOURCE_BYTES = 4L << 20;

    /** The most columns of a table of draws. */
    public static final int DRAWS_COLUMNS = 200_000;

    /** The most bytes in a model file, which holds 100,000 characters of any encoding. */
    public static final long MODEL_BYTES = 1L << 20;

    /** The most bytes in a model's data, which are streamed. */
    static final long DATA_BYTES = 4L << 30;

    /** The most names in a model's data among which the nearest to a misspelt one is sought. */
    static final int OTHER_NAMES = 10_000;

    static final int LINE_CHARACTERS = 26_000_000;

    private Limits() {}
}
