/** The search behind {@link org.ipla.prox.Minimiser}. Not API. */
@NullMarked
package org.ipla.prox.internal.minimiser;

import org.jspecify.annotations.NullMarked;
