package org.ipla.checks.internal.paper;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.ipla.checks.Case;
import org.ipla.checks.Claim;
import org.ipla.checks.Inequality;
import org.ipla.checks.internal.law.Measure;
import org.ipla.checks.internal.testpotential.Subject;
import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.prox.internal.Vectors;

/** A claim of the paper, on one kind of potential. */
record Statement(String family, String id, int cases, String source, String statement, Function<Case, Inequality> sides)
        implements Claim {
    // Sums of a few hundred rounded terms, each from logarithms and exponentials.
    static final double RELATIVE_ROUNDING = 4096 * Vectors.EPSILON;

    /** Returns a claim on generated potentials. */
    static Claim on(
            Subject potentials,
            String family,
            String name,
            String source,
            String statement,
            BiFunction<Case, TestPotential, Inequality> sides) {
        String id = name + "/" + potentials.name();
        return new Statement(
                family, id, potentials.cases(), source, statement, c -> sides.apply(c, potentials.draw(c)));
    }

    @Override
    public Inequality evaluate(Case c) {
        return sides.apply(c);
    }

    /** Allows for terms of this size that cancel, and for distances between these laws, which round as their second moments do. */
    static Inequality cancelling(Inequality sides, double size, Measure... laws) {
        double total =
                size + Arrays.stream(laws).mapToDouble(law -> law.moment(2)).sum();
        return sides.withRounding(sides.rounding() + RELATIVE_ROUNDING * total);
    }
}
