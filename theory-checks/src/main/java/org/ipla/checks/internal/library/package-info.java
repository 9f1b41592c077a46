/**
 * Holds ipla's own code, as the commands call it, to slow and plain restatements of what it should compute. Start at
 * {@link org.ipla.checks.internal.library.LibraryClaims}. Not API.
 */
@NullMarked
package org.ipla.checks.internal.library;

import org.jspecify.annotations.NullMarked;
