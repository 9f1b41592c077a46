package org.ipla.prox.internal.split;

import java.util.List;
import org.ipla.prox.internal.AffineForm;

/**
 * The constraint ‖vector‖ ≤ limit.
 *
 * @param isEuclidean whether the norm is ℓ₂ rather than ℓ₁
 */
record NormBound(List<AffineForm> vector, boolean isEuclidean, AffineForm limit) {}
