/** The checks of a user's own sampler; start at {@link org.ipla.checks.internal.kernel.SamplerSuite}. Not API. */
@NullMarked
package org.ipla.checks.internal.kernel;

import org.jspecify.annotations.NullMarked;
