package org.ipla.checks;

import java.nio.file.Path;
import java.util.Map;
import org.ipla.sampler.Scheme;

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
public interface SamplerContract extends Contract {
    /** Returns the sampler to check. */
    KernelFactory sampler();

    /** Returns what it must be: the name of a built-in sampler, the path of a {@code .scheme} file, {@code exact} or {@code consistent}. */
    String as();

    /** Returns the values that the scheme file's constants are to have, as {@code --set} gives them. */
    default Map<String, Double> constants() {
        return Map.of();
    }

    @Override
    default Verification verification() {
        String name = getClass().getName();
        Verification verification = Scheme.isPath(as()) || !constants().isEmpty()
                ? Verification.ofSampler(
                        name, sampler(), Scheme.find(as(), Path::of).with(constants()))
                : Verification.ofSampler(name, sampler(), as());
        return verification.withSystemProperties();
    }
}
