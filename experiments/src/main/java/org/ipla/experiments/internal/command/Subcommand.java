package org.ipla.experiments.internal.command;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.ipla.experiments.internal.output.Json;
import org.ipla.experiments.internal.output.Terminal;
import org.ipla.experiments.internal.page.Page;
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

    /** Prints the result, as JSON or as the text of its page. Call it before writing files, since the disk may be full. */
    protected final void print(ObjectNode result, Page page) throws IOException {
        if (json) {
            terminal().print(Json.text(result));
        } else {
            page.print(terminal());
        }
    }
}
