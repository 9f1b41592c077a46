/** The checks on one potential, declared or not; start at {@link org.ipla.checks.internal.audit.Audit}. Not API. */
@NullMarked
package org.ipla.checks.internal.audit;

import org.jspecify.annotations.NullMarked;
