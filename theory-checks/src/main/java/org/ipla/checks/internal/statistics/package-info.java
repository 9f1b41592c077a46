/** Tests with a proven false-alarm level; start at {@link org.ipla.checks.internal.statistics.SequentialTest}. Not API. */
@NullMarked
package org.ipla.checks.internal.statistics;

import org.jspecify.annotations.NullMarked;
