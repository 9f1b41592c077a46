/**
 * Draws on their way to and from files. Not API. {@code Recording} writes those of a run, {@code DrawsReader} reads any
 * sampler's, and {@code Summary} tells whether they have mixed.
 */
@NullMarked
package org.ipla.experiments.internal.draws;

import org.jspecify.annotations.NullMarked;
