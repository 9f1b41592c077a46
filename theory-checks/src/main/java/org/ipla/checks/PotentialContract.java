package org.ipla.checks;

import org.ipla.checks.internal.junit.NoFlakes;
import org.ipla.prox.Potential;
import org.junit.jupiter.api.DynamicNode;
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
        return DynamicTests.of(getClass(), verification());
    }
}
