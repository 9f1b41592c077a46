/**
 * A graph in one variable as a {@link org.ipla.prox.Profile}: its values, its domain and a scan of its curvature. Not API.
 */
@NullMarked
package org.ipla.prox.internal.profile;

import org.jspecify.annotations.NullMarked;
