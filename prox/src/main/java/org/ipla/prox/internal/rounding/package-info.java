/** Probes that measure the rounding of a gradient whose code cannot be read. Not API. */
@NullMarked
package org.ipla.prox.internal.rounding;

import org.jspecify.annotations.NullMarked;
