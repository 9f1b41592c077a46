package org.ipla.checks;

import static org.assertj.core.api.Assertions.assertThat;

/** Assertions on reports, shared by the tests that plant faults. */
final class Findings {
    private Findings() {}

    static CheckResult only(Verification verification, String id) {
        return verification.only(id).run().checks().get(0);
    }

    /** Asserts that the check catches the fault, with a counterexample and a message that points to the cause. */
    static CheckResult assertCaught(Verification verification, String id, String cause) {
        CheckResult result = only(verification, id);
        assertThat(result.verdict()).as("%s", result).isEqualTo(Verdict.VIOLATED);
        assertThat(result.message()).contains(cause);
        assertThat(result.counterexample()).isNotEmpty();
        return result;
    }
}
