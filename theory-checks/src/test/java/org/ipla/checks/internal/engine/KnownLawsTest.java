package org.ipla.checks.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.ipla.checks.internal.library.LibraryClaims;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The checks of the exact laws that {@code ipla verify} makes, each on one case and without a search. */
class KnownLawsTest {
    private static final List<String> OF_LAWS =
            List.of("known-law", "split-variances", "pgla-at-wall", "trapezoid-has-order-2");

    static Stream<Named<SearchCheck>> checks() {
        return LibraryClaims.all().stream()
                .filter(check -> OF_LAWS.contains(check.description().name()))
                // It takes seconds.
                .filter(check -> !check.description().id().equals("known-law/extrapolated"))
                .map(check -> Named.of(check.description().id(), (SearchCheck) check));
    }

    @ParameterizedTest
    @MethodSource("checks")
    void holds(SearchCheck check) {
        assertThat(SearchCheck.evaluate(check.function(), new SearchCase(1)))
                .isInstanceOfSatisfying(
                        Outcome.Sides.class,
                        sides -> assertThat(sides.refutes()).isFalse());
    }
}
