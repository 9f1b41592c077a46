package org.ipla.checks;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ipla.checks.ValueAssert.assertThatValue;

import org.ipla.checks.ExactLaw.Value;
import org.junit.jupiter.api.Test;
import org.opentest4j.TestAbortedException;

class ValueAssertTest {
    @Test
    void aTieWithinASmallErrorHolds() {
        assertThatCode(() ->
                        assertThatValue(new Value(1 + 1e-9, 2e-9)).isAtMost(1).isAtLeast(1))
                .doesNotThrowAnyException();
    }

    @Test
    void aGapBeyondTheErrorFails() {
        assertThatThrownBy(() -> assertThatValue(new Value(1 + 3e-9, 2e-9)).isAtMost(1))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("violated");
        assertThatThrownBy(() -> assertThatValue(new Value(1 - 3e-9, 2e-9)).isAtLeast(1))
                .isInstanceOf(AssertionError.class);
    }

    @Test
    void aLargeErrorNeitherPassesNorFails() {
        assertThatThrownBy(() -> assertThatValue(new Value(0.9, 0.5)).isAtMost(1))
                .isInstanceOf(TestAbortedException.class);
    }

    @Test
    void aNanFails() {
        for (Value value : new Value[] {new Value(Double.NaN, 0), new Value(0, Double.NaN)}) {
            assertThatThrownBy(() -> assertThatValue(value).isAtMost(1)).isInstanceOf(AssertionError.class);
        }
    }
}
