/**
 * Tunes a sampler to a target. {@link org.ipla.sampler.internal.warmup.Tuning} is the whole procedure: a Gaussian fit,
 * a warm-up that learns the preconditioner, the choice of scheme and step, and a pilot run that sets the length.
 */
@NullMarked
package org.ipla.sampler.internal.warmup;

import org.jspecify.annotations.NullMarked;
