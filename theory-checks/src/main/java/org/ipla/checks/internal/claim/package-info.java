/**
 * Claims written as text. A {@code Conjecture} is the parsed claim; a {@code Setting} is one point of a {@code Family}'s
 * parameters, and an {@code Instance} adds its law. {@code ClaimSearch} draws, climbs and follows limits.
 */
@NullMarked
package org.ipla.checks.internal.claim;

import org.jspecify.annotations.NullMarked;
