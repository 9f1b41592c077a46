/** {@code ipla prox}. Not API. */
@NullMarked
package org.ipla.experiments.internal.prox;

import org.jspecify.annotations.NullMarked;
