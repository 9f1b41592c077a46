/** A report of the checks, for people. Not API. Start at {@code ReportPage} or {@code ReportText}. */
@NullMarked
package org.ipla.experiments.internal.verify;

import org.jspecify.annotations.NullMarked;
