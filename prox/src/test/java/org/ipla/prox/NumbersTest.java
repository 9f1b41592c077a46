package org.ipla.prox;

import static org.assertj.core.api.Assertions.assertThat;

import org.ipla.prox.internal.Numbers;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
    /** The digits are those of Python's repr, which is the shortest too. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "0",
                "0.1",
                "-1200",
                "1e23",
                "5e-324",
                "1e-320",
                "0.3333333333333333",
                "0.30000000000000004",
                "1.7976931348623157e308"
            })
    void theExactTextIsTheShortest(String text) {
        assertThat(Numbers.exact(Double.parseDouble(text))).isEqualTo(text);
    }
}
