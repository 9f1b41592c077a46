/** Finds the two parts of a potential for the schemes that treat them apart. */
@NullMarked
package org.ipla.prox.internal.split;

import org.jspecify.annotations.NullMarked;
