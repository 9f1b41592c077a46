/** {@code ipla law}. Not API. */
@NullMarked
package org.ipla.experiments.internal.law;

import org.jspecify.annotations.NullMarked;
