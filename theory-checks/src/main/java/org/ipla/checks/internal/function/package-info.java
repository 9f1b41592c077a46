/** The checks on convex functions: a user's, and the catalogue's, whose problems are built from their answer. */
@NullMarked
package org.ipla.checks.internal.function;

import org.jspecify.annotations.NullMarked;
