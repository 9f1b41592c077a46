package org.ipla.checks.internal.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ipla.prox.internal.Vectors;

/**
 * A p-value that is exact or conservative, also far in its tail.
 *
 * @param meaning what is wrong if it is small
 */
public record Evidence(double p, Supplier<String> meaning) {
    public Evidence {
        if (!(p >= 0)) {
            throw new IllegalStateException("a p-value is " + p + ": " + meaning.get());
        }
    }

    /** Silences the kinds that follow one which is beyond doubt: they echo it, and would point away from the cause. */
    public static List<Evidence> withoutEchoes(Evidence... kinds) {
        List<Evidence> kept = new ArrayList<>();
        boolean explained = false;
        for (Evidence kind : kinds) {
            kept.add(explained ? new Evidence(1, kind.meaning()) : kind);
            explained |= kind.p() < 1e-15;
        }
        return kept;
    }

    /** Bonferroni's bound within one kind, so that a kind with many members does not drown the others. */
    public static Evidence worst(int members, IntToDoubleFunction pValue, IntFunction<String> meaning) {
        double[] all = Vectors.of(members, pValue);
        double least = Arrays.stream(all).min().orElseThrow();
        int worst = IntStream.range(0, members)
                .filter(i -> !(all[i] > least))
                .findFirst()
                .orElseThrow();
        return new Evidence(Math.min(1, members * least), () -> meaning.apply(worst));
    }
}
