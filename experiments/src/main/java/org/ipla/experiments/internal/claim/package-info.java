/** {@code ipla claim}: an inequality in one line, and the search for a case that breaks it. Not API. */
@NullMarked
package org.ipla.experiments.internal.claim;

import org.jspecify.annotations.NullMarked;
