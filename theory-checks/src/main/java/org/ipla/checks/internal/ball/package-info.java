/** Arithmetic in 384 bits that keeps a rigorous bound on its own error. The proofs and the Gaussian laws of schemes rest on it. */
@NullMarked
package org.ipla.checks.internal.ball;

import org.jspecify.annotations.NullMarked;
