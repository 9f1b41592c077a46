/** From the text of {@code --potential} to instances. Not API. Start at {@code Catalogue}. */
@NullMarked
package org.ipla.experiments.internal.potential;

import org.jspecify.annotations.NullMarked;
