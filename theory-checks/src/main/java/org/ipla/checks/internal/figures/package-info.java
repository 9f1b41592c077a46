/** The numbers behind the report's plots; start at {@link org.ipla.checks.internal.figures.Figures}. Not API. */
@NullMarked
package org.ipla.checks.internal.figures;

import org.jspecify.annotations.NullMarked;
