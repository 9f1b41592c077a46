/** The stored forms of a report; start at {@code JsonReport}. Not API, but the formats are, and each has a version. */
@NullMarked
package org.ipla.checks.internal.report;

import org.jspecify.annotations.NullMarked;
