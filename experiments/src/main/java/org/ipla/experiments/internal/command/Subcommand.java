package org.ipla.experiments.internal.command;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Objects;
import org.ipla.experiments.internal.output.Json;
import org.ipla.experiments.internal.output.Terminal;
import org.ipla.experiments.internal.page.Page;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What every subcommand has: the terminal, and the choice between text and JSON. */
public abstract class Subcommand {
    private @Nullable Terminal terminal;

    @Option(names = "--json", order = 1000, description = "Print one JSON object in place of the text.")
    private boolean json;

    /** Runs the command, whose options have been set, and returns its exit status. */
    public final int runOn(Terminal given) throws IOException {
        terminal = given;
        return call();
    }

    protected abstract Integer call() throws IOException;

    protected final Terminal terminal() {
        return Objects.requireNonNull(terminal);
    }

    protected final boolean wantsJson() {
        return json;
    }

    /** Prints the result, as JSON or as the text of its page. Call it before writing files, since the disk may be full. */
    protected final void print(ObjectNode result, Page page) throws IOException {
        if (json) {
            terminal().print(Json.text(result));
        } else {
            page.print(terminal());
        }
    }
}
