/**
 * Judges potentials, solvers, samplers and the paper itself.
 *
 * <p>To gate a potential in your own build, implement {@link org.ipla.checks.PotentialContract}. To run the checks from
 * a program, or on your own kernel or prox, start at {@link org.ipla.checks.Verification}. {@link
 * org.ipla.checks.ExactLaw} gives the bias of a step size without sampling.
 */
@NullMarked
package org.ipla.checks;

import org.jspecify.annotations.NullMarked;
