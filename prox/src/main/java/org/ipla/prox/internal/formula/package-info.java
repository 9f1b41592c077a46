/**
 * The one grammar of formulas. {@link org.ipla.prox.internal.formula.Parser} turns text into an {@link
 * org.ipla.prox.internal.formula.Expression}, whose names come from the caller's {@link
 * org.ipla.prox.internal.formula.Vocabulary}. A formula in one variable is compiled to a {@link
 * org.ipla.prox.internal.formula.Formula}, which has derivatives and bounds on their rounding. Not API.
 */
@NullMarked
package org.ipla.prox.internal.formula;

import org.jspecify.annotations.NullMarked;
