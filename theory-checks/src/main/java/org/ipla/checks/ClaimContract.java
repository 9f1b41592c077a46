package org.ipla.checks;

import java.util.List;
import org.ipla.checks.internal.junit.NoFlakes;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Implement this in a test class to run each claim as a test of its own. The seed and the effort come from the
 * properties {@code ipla.seed} and {@code ipla.effort}.
 *
 * <pre>{@code
 * class DraftTest implements ClaimContract {
 *     public List<Claim> claims() {
 *         return List.of(new MyTheorem());
 *     }
 * }
 * }</pre>
 */
public interface ClaimContract {
    /** Returns the claims to check. */
    List<Claim> claims();

    /** Lists the claims for JUnit. They run together, when the first is asked for. */
    @TestFactory
    @ExtendWith(NoFlakes.class)
    default DynamicNode checks() {
        return DynamicTests.of(getClass(), Verification.ofClaims(claims()).withSystemProperties());
    }
}
