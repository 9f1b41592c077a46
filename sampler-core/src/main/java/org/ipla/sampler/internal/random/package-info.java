/** The generators behind {@link org.ipla.sampler.Noise}. Not API. */
@NullMarked
package org.ipla.sampler.internal.random;

import org.jspecify.annotations.NullMarked;
