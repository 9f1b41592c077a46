/** Holds the bounds that {@link org.ipla.checks.Prover} proves to exact laws, which share no reasoning with them. */
@NullMarked
package org.ipla.checks.internal.proved;

import org.jspecify.annotations.NullMarked;
