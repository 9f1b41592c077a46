package org.ipla.checks;

import java.net.URI;
import org.ipla.checks.internal.engine.Once;
import org.ipla.checks.internal.junit.NoFlakes;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;

/** Implement this in a test class to run each check of a verification as a test of its own. */
public interface Contract {
    /** Returns the set-up of the checks. */
    Verification verification();

    /** Lists the checks for JUnit. They run together, when the first is asked for. */
    @TestFactory
    @ExtendWith(NoFlakes.class)
    default DynamicNode checks() {
        Verification verification = verification();
        Once<Report> report = new Once<>(verification::run);
        // Surefire only numbers a test whose source is a method. Any other it names by its display name.
        URI source = URI.create("ipla:check");
        return DynamicContainer.dynamicContainer(
                getClass().getName(),
                verification.ids().stream()
                        .map(id -> DynamicTest.dynamicTest(id, source, () -> judge(report.get(), id))));
    }

    private static void judge(Report report, String id) {
        CheckResult result = report.checks().stream()
                .filter(check -> check.id().equals(id))
                .findAny()
                .orElseThrow();
        Assumptions.assumeTrue(result.verdict() != Verdict.NOT_APPLICABLE, result::toString);
        if (result.verdict().fails()) {
            throw new AssertionError(result.toString());
        }
    }
}
