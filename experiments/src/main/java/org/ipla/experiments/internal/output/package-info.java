/** Where results go. Not API. Start at {@code Terminal} for text and JSON, and at {@code OutputFolder} for files. */
@NullMarked
package org.ipla.experiments.internal.output;

import org.jspecify.annotations.NullMarked;
