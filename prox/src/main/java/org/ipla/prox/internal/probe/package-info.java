/**
 * Finds where a potential lives, by asking for its values and gradients: its centre, its widths and its walls. Start at
 * {@link org.ipla.prox.internal.probe.Location}.
 */
@NullMarked
package org.ipla.prox.internal.probe;

import org.jspecify.annotations.NullMarked;
