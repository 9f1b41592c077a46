/**
 * Theorems of other papers, one a file. They use ipla's public types alone, as a researcher's own claims would.
 *
 * <p>Each was taken from a restatement by other authors, and not from the original.
 */
@NullMarked
package org.ipla.checks.internal.literature;

import org.jspecify.annotations.NullMarked;
