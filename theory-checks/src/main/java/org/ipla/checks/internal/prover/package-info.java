/** Puts the proofs about a scheme together: it searches for the best of each, and sets the worst known case beside it. */
@NullMarked
package org.ipla.checks.internal.prover;

import org.jspecify.annotations.NullMarked;
