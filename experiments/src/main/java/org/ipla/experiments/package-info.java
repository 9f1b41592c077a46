/**
 * The {@code ipla} command. Start at {@link org.ipla.experiments.Main}, the only public class.
 *
 * <p>Each subcommand has a package under {@code internal}, is listed in {@code IplaCommand}, and takes its shared options
 * from {@code internal.options}. It reports a failure by throwing; {@code Failures} chooses the message and the exit
 * status.
 */
@NullMarked
package org.ipla.experiments;

import org.jspecify.annotations.NullMarked;
