/** {@code ipla sample}. Not API. */
@NullMarked
package org.ipla.experiments.internal.sample;

import org.jspecify.annotations.NullMarked;
