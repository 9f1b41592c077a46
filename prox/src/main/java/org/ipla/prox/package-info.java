/**
 * Convex analysis, with no randomness.
 *
 * <p>Start at {@link org.ipla.prox.Potential}: implement its three methods, or take one from {@link
 * org.ipla.prox.Potentials}. {@link org.ipla.prox.Prox#of} then picks the best certified solver for it.
 *
 * <p>Potentials and solvers may keep scratch arrays, so give each thread its own.
 */
@NullMarked
package org.ipla.prox;

import org.jspecify.annotations.NullMarked;
