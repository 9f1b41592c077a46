/** The model of a blurred picture: its grid, its kernel, its posterior and that posterior's scales. Not API. */
@NullMarked
package org.ipla.prox.internal.imaging;

import org.jspecify.annotations.NullMarked;
