/**
 * Convex functions with kinks and walls, each with a prox that bounds its own error.
 *
 * <p>Take them from {@link org.ipla.prox.function.ConvexFunctions}, or implement {@link
 * org.ipla.prox.function.ConvexFunction}. {@link org.ipla.prox.function.SplitPotential} adds one to a smooth potential:
 *
 * <pre>{@code
 * Potential lasso = SplitPotential.of(leastSquares, scale(l1(d), 0.5));
 * }</pre>
 */
@NullMarked
package org.ipla.prox.function;

import org.jspecify.annotations.NullMarked;
