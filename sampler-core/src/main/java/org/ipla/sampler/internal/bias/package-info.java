/** What choosing τ and δ needs: the target's scales, and the bias of a running chain. Not promised; it may change. */
@NullMarked
package org.ipla.sampler.internal.bias;

import org.jspecify.annotations.NullMarked;
