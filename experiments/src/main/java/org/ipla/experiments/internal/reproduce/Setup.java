package org.ipla.experiments.internal.reproduce;

import org.ipla.experiments.internal.output.Terminal;
import org.ipla.experiments.internal.picture.Picture;
import org.jspecify.annotations.Nullable;

/**
 * What every experiment is given.
 *
 * @param quick whether to run a small version, for a look
 * @param terminal for progress
 * @param picture the user's picture for the deconvolution; null for the drawn one
 */
public record Setup(
        boolean quick,
        long seed,
        int threads,
        Terminal terminal,
        @Nullable Picture picture) {}
