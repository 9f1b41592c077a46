package org.ipla.experiments;

import java.util.Objects;
import java.util.concurrent.Callable;
import org.ipla.experiments.internal.output.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** What every subcommand has: the terminal, and the choice between text and JSON. */
abstract class Subcommand implements Callable<Integer> {
    @ParentCommand
    private @Nullable IplaCommand root;

    @Option(names = "--json", order = 1000, description = "Print one JSON object in place of the text.")
    private boolean json;

    final Terminal terminal() {
        return Objects.requireNonNull(root).terminal();
    }

    final boolean wantsJson() {
        return json;
    }
}
