/** The checks on composite potentials; start at {@link org.ipla.checks.internal.composite.CompositeClaims}. Not API. */
@NullMarked
package org.ipla.checks.internal.composite;

import org.jspecify.annotations.NullMarked;
