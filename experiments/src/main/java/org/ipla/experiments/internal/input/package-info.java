/**
 * Numbers from the command line and from files as people save them. Not API. Start at {@code NumberInput} for vectors,
 * matrices and kernels, and at {@code TableReader} to stream any table, whose {@code Layout} follows from its first lines.
 */
@NullMarked
package org.ipla.experiments.internal.input;

import org.jspecify.annotations.NullMarked;
