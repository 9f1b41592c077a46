/** Potentials as the checks meet them; start at {@link org.ipla.checks.internal.specimen.Specimen}. Not API. */
@NullMarked
package org.ipla.checks.internal.specimen;

import org.jspecify.annotations.NullMarked;
