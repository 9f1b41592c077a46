/** The options that several commands take, and the converters of their values. Not API. */
@NullMarked
package org.ipla.experiments.internal.options;

import org.jspecify.annotations.NullMarked;
