/** Searches in floating point for the weights of a proof. Nothing here is trusted. */
@NullMarked
package org.ipla.checks.internal.semidefinite;

import org.jspecify.annotations.NullMarked;
