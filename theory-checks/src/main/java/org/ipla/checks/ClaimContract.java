package org.ipla.checks;

import java.util.List;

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
public interface ClaimContract extends Contract {
    /** Returns the claims to check. */
    List<Claim> claims();

    @Override
    default Verification verification() {
        return Verification.ofClaims(claims()).withSystemProperties();
    }
}
