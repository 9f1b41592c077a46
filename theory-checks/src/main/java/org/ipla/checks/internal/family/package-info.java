/** The groups of a report. Not API. */
@NullMarked
package org.ipla.checks.internal.family;

import org.jspecify.annotations.NullMarked;
