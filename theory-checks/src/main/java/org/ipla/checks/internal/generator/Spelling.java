package org.ipla.checks.internal.generator;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.ipla.prox.internal.Numbers;

/** A vector as the command reads it, with every digit, so that a counterexample can be run again. */
public final class Spelling {
    private Spelling() {}

    /** Returns one number if all the entries are equal, and otherwise a list. */
    public static String of(double[] vector) {
        return Arrays.stream(vector).allMatch(entry -> entry == vector[0])
                ? Numbers.exact(vector[0] + 0.0)
                : Arrays.stream(vector)
                        .mapToObj(entry -> Numbers.exact(entry + 0.0))
                        .collect(Collectors.joining(",", "[", "]"));
    }
}
