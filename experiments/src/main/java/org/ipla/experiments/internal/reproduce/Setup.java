package org.ipla.experiments.internal.reproduce;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.ipla.experiments.internal.output.Terminal;
import org.ipla.experiments.internal.page.Page;

/**
 * What every experiment is given.
 *
 * @param terminal for progress
 * @param json takes its rows, or its results under a key of its own
 * @param page takes its section
 */
record Setup(long seed, int threads, Terminal terminal, ObjectNode json, Page page) {}
