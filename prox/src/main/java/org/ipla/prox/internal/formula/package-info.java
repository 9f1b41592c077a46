/**
 * The one grammar of formulas. {@link org.ipla.prox.internal.formula.Parser} turns text into an {@link
 * org.ipla.prox.internal.formula.Expression}, whose names come from the caller's {@link
 * org.ipla.prox.internal.formula.Vocabulary}. Not part of the public interface.
 */
@NullMarked
package org.ipla.prox.internal.formula;

import org.jspecify.annotations.NullMarked;
