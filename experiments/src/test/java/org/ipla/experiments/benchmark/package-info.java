/** Speed, measured by {@code experiments/benchmark}. Nothing here is shipped. */
package org.ipla.experiments.benchmark;
