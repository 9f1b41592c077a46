/** Chains on a picture's posterior: their tuning, and what is kept of each pixel. Not API. */
@NullMarked
package org.ipla.sampler.internal.imaging;

import org.jspecify.annotations.NullMarked;
