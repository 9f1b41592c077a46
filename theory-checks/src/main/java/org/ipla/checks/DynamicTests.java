package org.ipla.checks;

import java.net.URI;
import org.ipla.checks.internal.engine.Once;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;

/** A verification as JUnit tests, one for each check. */
final class DynamicTests {
    // Surefire only numbers a test whose source is a method. Any other it names by its display name.
    private static final URI SOURCE = URI.create("ipla:check");

    private DynamicTests() {}

    static DynamicNode of(Class<?> testClass, Verification verification) {
        Once<Report> report = new Once<>(verification::run);
        return DynamicContainer.dynamicContainer(
                testClass.getName(),
                verification.ids().stream()
                        .map(id -> DynamicTest.dynamicTest(id, SOURCE, () -> judge(report.get(), id))));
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
