package org.ipla.checks;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.assertj.core.api.AbstractAssert;
import org.ipla.prox.Potential;

/**
 * AssertJ assertions on a potential. Each runs the checks that it names, and those that they rest on.
 *
 * <pre>{@code
 * assertThatPotential(() -> new MyPotential(2.5)).hasCorrectGradient().meetsAssumptionV();
 * }</pre>
 */
public final class PotentialAssert extends AbstractAssert<PotentialAssert, Supplier<? extends Potential>> {
    private PotentialAssert(Supplier<? extends Potential> potentials) {
        super(potentials, PotentialAssert.class);
    }

    /** Begins an assertion. The supplier must give a new instance each time, as no two threads share one. */
    public static PotentialAssert assertThatPotential(Supplier<? extends Potential> potentials) {
        return new PotentialAssert(potentials);
    }

    /** Asserts that the value and the gradient are finite, have no side effects, and agree. */
    public PotentialAssert hasCorrectGradient() {
        return satisfy(true, "finite/", "pure/", "gradient/");
    }

    /** Asserts that the paper covers the potential, with the constants that it declares. */
    public PotentialAssert meetsAssumptionV() {
        return satisfy(true, "gradient/", "minimiser/", "convexity/", "smoothness/", "tails/", "growth/")
                .satisfy(false, "gradient-growth/");
    }

    /** Asserts that no check is violated or inconclusive. */
    public PotentialAssert passesAllChecks() {
        return satisfy(false);
    }

    static String nameOf(Potential potential) {
        String name = potential.getClass().getSimpleName();
        return name.isEmpty() ? "potential" : name;
    }

    private PotentialAssert satisfy(boolean mustApply, String... ids) {
        List<CheckResult> results = Verification.of(nameOf(actual.get()), actual)
                .withSystemProperties()
                .only(ids)
                .run()
                .checks();
        boolean anyFails = results.stream().anyMatch(result -> result.verdict().fails());
        String failures = results.stream()
                .filter(result -> anyFails ? result.verdict().fails() : mustApply && result.verdict() != Verdict.HOLDS)
                .map(CheckResult::toString)
                .collect(Collectors.joining(System.lineSeparator()));
        if (!failures.isEmpty()) {
            throw failure("%s", failures);
        }
        return this;
    }
}
