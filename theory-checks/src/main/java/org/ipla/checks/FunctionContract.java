package org.ipla.checks;

import org.ipla.prox.function.ConvexFunction;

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
public interface FunctionContract extends Contract {
    /** Returns a new instance each time, as no two threads share one. */
    ConvexFunction function();

    @Override
    default Verification verification() {
        String name = function().getClass().getSimpleName();
        return Verification.ofFunction(name.isEmpty() ? "function" : name, this::function)
                .withSystemProperties();
    }
}
