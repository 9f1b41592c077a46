/** The claims on prox solvers; start at {@link org.ipla.checks.internal.prox.Solves}. Not API. */
@NullMarked
package org.ipla.checks.internal.prox;

import org.jspecify.annotations.NullMarked;
