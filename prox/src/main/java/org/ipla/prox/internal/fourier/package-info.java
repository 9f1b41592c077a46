/**
 * Fourier transforms of pictures ({@link org.ipla.prox.internal.fourier.Fourier}) and of long series ({@link
 * org.ipla.prox.internal.fourier.LaggedProducts}). Not API.
 *
 * <p>They are written here because JTransforms 3.1 takes two to four times as long on our sizes, on one thread, and
 * allocates in each transform, which a chain's step may not.
 */
@NullMarked
package org.ipla.prox.internal.fourier;

import org.jspecify.annotations.NullMarked;
