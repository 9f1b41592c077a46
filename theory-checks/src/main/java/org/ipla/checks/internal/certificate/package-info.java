/**
 * What a proof about a scheme says, and its check. Nothing here searches: to audit a proof, read this package and {@code ball}.
 *
 * <p>{@link org.ipla.checks.internal.certificate.Problems} lists known facts about the inner products of a few vectors, and
 * {@link org.ipla.checks.internal.certificate.Checker} confirms that a weighted sum of them bounds a goal.
 */
@NullMarked
package org.ipla.checks.internal.certificate;

import org.jspecify.annotations.NullMarked;
