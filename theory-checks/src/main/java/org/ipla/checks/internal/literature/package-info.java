/**
 * Theorems of other papers, as a researcher would write them: as text, or in Java with ipla's public types alone.
 *
 * <p>Each was taken from a restatement by other authors, and not from the original.
 */
@NullMarked
package org.ipla.checks.internal.literature;

import org.jspecify.annotations.NullMarked;
