/**
 * Proofs that a formula or a model meets assumption (V), by exact algebra and interval arithmetic. Start at {@link
 * org.ipla.prox.internal.proof.Proof}. They speak of the real function whose constants are the doubles that the program
 * uses. Not API.
 */
@NullMarked
package org.ipla.prox.internal.proof;

import org.jspecify.annotations.NullMarked;
