package org.ipla.prox.internal.formula;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;

/** The names that a formula may use. */
public interface Vocabulary {
    /** Returns 0 for a variable or a constant, the number of arguments for a function, and nothing for an unknown name. */
    OptionalInt arity(String name);

    /** Returns what to tell a user who wrote this unknown name. */
    String unknown(String name);

    /** Tells whether a function may have one argument more than its arity. */
    default boolean takesOneMore(String name) {
        return false;
    }

    /** Returns how a message refers to the variables, as in "expected a number, x, a function or '('". */
    default String variables() {
        return "a name";
    }

    /** Says if a name of arity 0 is a function, and so takes empty brackets. */
    default boolean isCall(String name) {
        return false;
    }

    /** Says if the names may stand for vectors and matrices. */
    default boolean hasArrays() {
        return false;
    }

    /** Returns the known name that is the fewest edits away, ignoring case; of equally near ones, the first. */
    static Optional<String> nearest(String name, Collection<String> known) {
        String lowerCase = name.toLowerCase(Locale.ROOT);
        return known.stream()
                .min(Comparator.comparingInt((String other) -> editDistance(lowerCase, other.toLowerCase(Locale.ROOT)))
                        .thenComparingInt(other -> editDistance(name, other)));
    }

    /** Levenshtein's distance, with a swap of two neighbours as one edit. */
    private static int editDistance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replaced = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replaced, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
