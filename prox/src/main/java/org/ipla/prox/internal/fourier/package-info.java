/**
 * Fourier transforms of pictures ({@link org.ipla.prox.internal.fourier.Fourier}) and of long series ({@link
 * org.ipla.prox.internal.fourier.LaggedProducts}). Not API.
 *
 * <p>They are written here because a chain's step may not allocate, and JTransforms does so in each transform whose
 * length is not a power of two.
 */
@NullMarked
package org.ipla.prox.internal.fourier;

import org.jspecify.annotations.NullMarked;
