package org.ipla.experiments.internal.reproduce;

import org.ipla.experiments.internal.output.OutputFolder;
import org.ipla.experiments.internal.output.Terminal;

/**
 * What every experiment is given.
 *
 * @param quick whether to run a small version, for a look
 * @param terminal for progress
 * @param folder for files beside the page
 */
public record Setup(boolean quick, long seed, int threads, Terminal terminal, OutputFolder folder) {}
