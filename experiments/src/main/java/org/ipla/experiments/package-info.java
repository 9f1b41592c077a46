/**
 * The {@code ipla} command. Start at {@link org.ipla.experiments.Main}, the only public class.
 *
 * <p>A subcommand is one class, listed in {@code IplaCommand} and assembled from the {@code …Options} mixins. It reports
 * a failure by throwing; {@code Failures} chooses the message and the exit status.
 */
@NullMarked
package org.ipla.experiments;

import org.jspecify.annotations.NullMarked;
