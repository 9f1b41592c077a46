package org.ipla.experiments.internal.command;

import java.util.Objects;
import java.util.concurrent.Callable;
import org.ipla.experiments.internal.output.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** What every subcommand has: the terminal, and the choice between text and JSON. */
public abstract class Subcommand implements Callable<Integer> {
    /** The root of the command tree, as a subcommand sees it. */
    public interface Parent {
        Terminal terminal();
    }

    @ParentCommand
    private @Nullable Parent root;

    @Option(names = "--json", order = 1000, description = "Print one JSON object in place of the text.")
    private boolean json;

    protected final Terminal terminal() {
        return Objects.requireNonNull(root).terminal();
    }

    protected final boolean wantsJson() {
        return json;
    }
}
