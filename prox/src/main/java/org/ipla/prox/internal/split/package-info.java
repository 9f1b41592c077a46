/**
 * Splits V into a smooth part and functions of the catalogue. Start at {@code Splits}. Not API.
 */
@NullMarked
package org.ipla.prox.internal.split;

import org.jspecify.annotations.NullMarked;
