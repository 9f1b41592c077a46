package org.ipla.experiments.internal.options;

import org.ipla.prox.internal.Require;
import picocli.CommandLine.Option;

/** The seed, which decides the results, and the threads, which do not. */
public final class RunOptions {
    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same results (default: 1).")
    private long seed = 1;

    @Option(names = "--threads", paramLabel = "N", description = "The most threads to use (default: one a processor).")
    private int threads = Runtime.getRuntime().availableProcessors();

    public long seed() {
        return seed;
    }

    public int threads() {
        Require.count("--threads", 1, threads);
        return threads;
    }
}
