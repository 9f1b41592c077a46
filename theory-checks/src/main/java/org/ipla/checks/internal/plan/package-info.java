/** Step sizes and step counts for a wanted accuracy; start at {@link org.ipla.checks.internal.plan.PlanProblem}. Not API. */
@NullMarked
package org.ipla.checks.internal.plan;

import org.jspecify.annotations.NullMarked;
