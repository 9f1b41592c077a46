package org.ipla.experiments.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ProgressTest {
    @Test
    void theTimeLeftFollowsFromThePaceSoFar() {
        assertThat(Progress.line("sampling", 0.25, 30))
                .isEqualTo("sampling [######------------------] 25%, 1 min 30 s left");
        assertThat(Progress.line("x", 0.5, 3725)).endsWith("50%, 1 h 02 min left");
        assertThat(Progress.line("x", 0, 5)).endsWith("] 0%");
        assertThat(Progress.line("x", 1.5, 5)).endsWith("#] 100%, 0 s left");
    }
}
