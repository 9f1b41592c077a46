/**
 * Exact laws of the chains: closed forms for Gaussians, and quadrature where one coordinate is itself a Markov chain.
 * Start at {@link org.ipla.checks.internal.law.Evolutions}. Nothing here calls the solvers or kernels that it judges. Not
 * API.
 */
@NullMarked
package org.ipla.checks.internal.law;

import org.jspecify.annotations.NullMarked;
