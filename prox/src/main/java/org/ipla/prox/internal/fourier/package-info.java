/**
 * Fourier transforms of pictures; start at {@link org.ipla.prox.internal.fourier.Fourier}. Not API.
 *
 * <p>They are written here because a chain's step may not allocate, and JTransforms does so in each transform whose
 * length is not a power of two.
 */
@NullMarked
package org.ipla.prox.internal.fourier;

import org.jspecify.annotations.NullMarked;
