/** One file for each scheme, with its kernel and its {@link org.ipla.sampler.internal.scheme.Description}. Not public API. */
@NullMarked
package org.ipla.sampler.internal.scheme;

import org.jspecify.annotations.NullMarked;
