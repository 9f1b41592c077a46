/** The work of {@code ipla deconvolve}; start at {@link org.ipla.experiments.internal.deconvolve.Deconvolution}. Not API. */
@NullMarked
package org.ipla.experiments.internal.deconvolve;

import org.jspecify.annotations.NullMarked;
