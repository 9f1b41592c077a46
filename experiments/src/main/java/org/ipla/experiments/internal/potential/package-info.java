/** From the text of {@code --potential} to instances. Not API. Start at {@code PotentialCatalogue}. */
@NullMarked
package org.ipla.experiments.internal.potential;

import org.jspecify.annotations.NullMarked;
