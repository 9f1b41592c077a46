/** {@code ipla diagnose}. Not API. */
@NullMarked
package org.ipla.experiments.internal.diagnose;

import org.jspecify.annotations.NullMarked;
