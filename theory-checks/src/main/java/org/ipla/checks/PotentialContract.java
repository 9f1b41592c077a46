package org.ipla.checks;

import org.ipla.prox.Potential;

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
public interface PotentialContract extends Contract {
    /** Returns a new instance each time, as no two threads share one. */
    Potential potential();

    /**
     * Returns the set-up of the checks, with the seed and the effort from the properties {@code ipla.seed} and {@code
     * ipla.effort}. Override it to add a prox or a kernel of your own.
     */
    @Override
    default Verification verification() {
        return Verification.of(PotentialAssert.nameOf(potential()), this::potential)
                .withSystemProperties();
    }
}
