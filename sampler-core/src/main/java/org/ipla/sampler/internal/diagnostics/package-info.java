/** The statistics behind {@link org.ipla.sampler.Diagnostics} and a run's averages. Not API. */
@NullMarked
package org.ipla.sampler.internal.diagnostics;

import org.jspecify.annotations.NullMarked;
