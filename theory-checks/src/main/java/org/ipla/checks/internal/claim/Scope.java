package org.ipla.checks.internal.claim;

import org.jspecify.annotations.Nullable;

/**
 * What the names of a claim stand for.
 *
 * @param law gives the figures. It may be that of another setting, and a formula with no figure needs none.
 * @param free the value of the name of {@code --best}
 */
record Scope(Setting setting, @Nullable Instance law, double free) {}
