package org.ipla.checks;

import org.ipla.checks.internal.junit.NoFlakes;
import org.ipla.prox.function.ConvexFunction;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Implement this in a test class to inherit every check on a convex function, each as a test of its own. The seed and the
 * effort come from the properties {@code ipla.seed} and {@code ipla.effort}.
 *
 * <pre>{@code
 * class MyFunctionTest implements FunctionContract {
 *     public ConvexFunction function() {
 *         return new MyFunction(3);
 *     }
 * }
 * }</pre>
 */
public interface FunctionContract {
    /** Returns a new instance each time, as no two threads share one. */
    ConvexFunction function();

    /** Lists the checks for JUnit. They run together, when the first is asked for. */
    @TestFactory
    @ExtendWith(NoFlakes.class)
    default DynamicNode checks() {
        String name = function().getClass().getSimpleName();
        return DynamicTests.of(
                getClass(),
                Verification.ofFunction(name.isEmpty() ? "function" : name, this::function)
                        .withSystemProperties());
    }
}
