package org.ipla.checks;

import java.nio.file.Path;
import java.util.Map;
import org.ipla.checks.internal.junit.NoFlakes;
import org.ipla.sampler.Scheme;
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

    /** Returns what it must be: the name of a built-in sampler, the path of a {@code .scheme} file, {@code exact} or {@code consistent}. */
    String as();

    /** Returns the values that the scheme file's constants are to have, as {@code --set} gives them. */
    default Map<String, Double> constants() {
        return Map.of();
    }

    /** Lists the checks for JUnit. They run together, when the first is asked for. */
    @TestFactory
    @ExtendWith(NoFlakes.class)
    default DynamicNode checks() {
        String name = getClass().getName();
        Verification verification = Scheme.isPath(as()) || !constants().isEmpty()
                ? Verification.ofSampler(
                        name, sampler(), Scheme.find(as(), Path::of).with(constants()))
                : Verification.ofSampler(name, sampler(), as());
        return DynamicTests.of(getClass(), verification.withSystemProperties());
    }
}
