/**
 * Self-contained HTML pages. Not API. Start at {@code Page}; build its parts with {@code Html} and {@code Plot}. Plots are
 * written as SVG, so the browser sets their text and the machine that makes them needs no display and no fonts.
 */
@NullMarked
package org.ipla.experiments.internal.page;

import org.jspecify.annotations.NullMarked;
