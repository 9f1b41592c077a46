/** Compiles and loads a user's {@code .java} file. Not API. Start at {@code JavaSource}. */
@NullMarked
package org.ipla.experiments.internal.source;

import org.jspecify.annotations.NullMarked;
