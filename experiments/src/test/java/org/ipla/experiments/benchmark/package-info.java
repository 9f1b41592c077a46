/** Speed, measured beside SciPy by {@code experiments/benchmark}. Start at {@code Benchmarks}. Nothing here is shipped. */
package org.ipla.experiments.benchmark;
