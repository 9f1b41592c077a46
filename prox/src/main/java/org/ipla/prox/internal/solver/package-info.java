/** The solvers for a smooth or a scalar prox, which all stop on the {@link org.ipla.prox.internal.solver.ResidualBound}. Not API. */
@NullMarked
package org.ipla.prox.internal.solver;

import org.jspecify.annotations.NullMarked;
