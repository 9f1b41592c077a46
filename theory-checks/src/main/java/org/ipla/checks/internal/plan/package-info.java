/** Step sizes and step counts for a wanted accuracy, by the exact law. Not API. */
@NullMarked
package org.ipla.checks.internal.plan;

import org.jspecify.annotations.NullMarked;
