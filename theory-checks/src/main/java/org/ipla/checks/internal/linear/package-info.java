/**
 * The law of a scheme file along one eigenvector of a Gaussian, where grad(y) = ay and prox(y, h) = y/(1 + ha), so that a step
 * is linear. Start at {@link org.ipla.checks.internal.linear.LinearScheme}.
 */
@NullMarked
package org.ipla.checks.internal.linear;

import org.jspecify.annotations.NullMarked;
