/**
 * The one grammar. {@code Parser} turns text into an {@code Expression}, whose names come from the caller's {@code
 * Vocabulary}. Not API.
 */
@NullMarked
package org.ipla.prox.internal.formula;

import org.jspecify.annotations.NullMarked;
