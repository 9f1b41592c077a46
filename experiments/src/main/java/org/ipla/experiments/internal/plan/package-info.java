/** {@code ipla plan}. Not API. */
@NullMarked
package org.ipla.experiments.internal.plan;

import org.jspecify.annotations.NullMarked;
