/** Potentials as the checks meet them; start at {@link org.ipla.checks.internal.testpotential.TestPotential}. Not API. */
@NullMarked
package org.ipla.checks.internal.testpotential;

import org.jspecify.annotations.NullMarked;
