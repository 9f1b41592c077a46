package org.ipla.checks;

import org.ipla.checks.internal.junit.NoFlakes;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Implement this in a test class to run each check of {@link Verification#ofSampler} as a test of its own. The seed and
 * the effort come from the properties {@code ipla.seed} and {@code ipla.effort}.
 *
 * <pre>{@code
 * class BarkerTest implements SamplerContract {
 *     public KernelFactory sampler() {
 *         return new Barker();
 *     }
 *
 *     public String as() {
 *         return "exact";
 *     }
 * }
 * }</pre>
 */
public interface SamplerContract {
    /** Returns the sampler to check. */
    KernelFactory sampler();

    /** Returns what it must be: the name of a built-in sampler, {@code exact} or {@code consistent}. */
    String as();

    /** Lists the checks for JUnit. They run together, when the first is asked for. */
    @TestFactory
    @ExtendWith(NoFlakes.class)
    default DynamicNode checks() {
        return DynamicTests.of(
                getClass(),
                Verification.ofSampler(getClass().getName(), sampler(), as()).withSystemProperties());
    }
}
