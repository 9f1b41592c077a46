package org.ipla.checks;

import java.net.URI;
import java.util.stream.Stream;
import org.ipla.checks.internal.engine.Once;
import org.ipla.checks.internal.junit.NoFlakes;
import org.ipla.prox.Potential;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Implement this in a test class to inherit every check on a potential, each as a test of its own. A check that does not
 * apply is skipped, with the reason.
 *
 * <pre>{@code
 * class MyPotentialTest implements PotentialContract {
 *     public Potential potential() {
 *         return new MyPotential();
 *     }
 * }
 * }</pre>
 */
public interface PotentialContract {
    /** Returns a new instance each time, as no two threads share one. */
    Potential potential();

    /**
     * Returns the set-up of the checks, with the seed and the effort from the properties {@code ipla.seed} and {@code
     * ipla.effort}. Override it to add a prox or a kernel of your own.
     */
    default Verification verification() {
        return Verification.of(PotentialAssert.nameOf(potential()), this::potential)
                .withSystemProperties();
    }

    /** Lists the checks for JUnit. They run together, when the first is asked for. */
    @TestFactory
    @ExtendWith(NoFlakes.class)
    default DynamicNode checks() {
        Verification verification = verification();
        Once<Report> report = new Once<>(verification::run);
        // Surefire only numbers a test whose source is a method. Any other it names by its container and display name.
        URI source = URI.create("ipla:check");
        Stream<DynamicTest> tests = verification.ids().stream()
                .map(id -> DynamicTest.dynamicTest(id, source, () -> {
                    CheckResult result = report.get().checks().stream()
                            .filter(check -> check.id().equals(id))
                            .findAny()
                            .orElseThrow();
                    Assumptions.assumeTrue(result.verdict() != Verdict.NOT_APPLICABLE, result::toString);
                    if (result.verdict().fails()) {
                        throw new AssertionError(result.toString());
                    }
                }));
        return DynamicContainer.dynamicContainer(getClass().getName(), tests);
    }
}
