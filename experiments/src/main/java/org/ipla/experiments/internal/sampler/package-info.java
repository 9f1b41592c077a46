/** The samplers that {@code --sampler} can name. Not API. */
@NullMarked
package org.ipla.experiments.internal.sampler;

import org.jspecify.annotations.NullMarked;
