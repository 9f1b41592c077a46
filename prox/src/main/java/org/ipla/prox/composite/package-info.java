/**
 * Potentials that are a smooth part plus a penalty: total variation, ℓ₁, Huber or a box.
 *
 * <p>Start at {@link org.ipla.prox.composite.Composite}. The paper's third example is
 *
 * <pre>{@code
 * Blur blur = Blur.periodic(kernel, rows, columns);
 * Potential v = Composite.of(Deblurring.of(blur, observed, 0.5), Penalty.totalVariation(0.03, rows, columns));
 * }</pre>
 */
@NullMarked
package org.ipla.prox.composite;

import org.jspecify.annotations.NullMarked;
