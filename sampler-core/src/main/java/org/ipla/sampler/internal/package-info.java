/** Helpers that ipla's modules share. Not API: anything here may change in any release. */
@NullMarked
package org.ipla.sampler.internal;

import org.jspecify.annotations.NullMarked;
