package org.ipla.experiments.internal.page;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.io.IOUtils;
import org.ipla.experiments.internal.output.Terminal;

/**
 * One HTML file with its style inside, which runs no script and fetches nothing. Its text and tables can also be printed, so
 * that a command says each thing once.
 */
public final class Page {
    private static final String TEMPLATE = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta name="ipla-format-version" content="1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            %s
            <style>
            %s</style>
            </head>
            <body><main>
            %s
            </main></body>
            </html>
            """;

    private final String title;
    private final StringJoiner body = new StringJoiner("\n");
    private final List<Consumer<Terminal>> unprinted = new ArrayList<>();

    /** Starts a page with this title as its heading. */
    public Page(String title) {
        this.title = title;
        body.add(Html.tag("h1", title).toString());
    }

    /** Appends a part that is not printed. */
    public Page add(Html part) {
        body.add(part.toString());
        return this;
    }

    /** Appends a part, with the text that is printed in its place. */
    public Page add(Html part, String text) {
        unprinted.add(terminal -> terminal.print(text));
        return add(part);
    }

    /** Appends text, in an element such as {@code "p.faint"}. */
    public Page addText(String selector, String text) {
        return add(Html.tag(selector, text), selector.equals("h2") ? "\n" + text : text);
    }

    /** Appends a table whose first row is its header, and whose first column names the rows. */
    public Page addTable(List<List<String>> rows) {
        return addTable(rows, Html::text);
    }

    /** Appends a table whose cells are shown by a function. */
    public Page addTable(List<List<String>> rows, Function<String, Html> show) {
        List<Html> lines = new ArrayList<>();
        for (List<String> row : rows) {
            String tag = lines.isEmpty() ? "th" : "td";
            List<Html> cells = new ArrayList<>();
            row.forEach(text -> cells.add(Html.tag(cells.isEmpty() ? tag : tag + ".number", show.apply(text))));
            lines.add(Html.tag("tr", cells));
        }
        unprinted.add(terminal -> terminal.printTable(rows));
        return add(Html.tag("div.scroll", Html.tag("table", lines)));
    }

    /** Prints the text and the tables that are new since the last call. */
    public void print(Terminal terminal) {
        unprinted.forEach(part -> part.accept(terminal));
        unprinted.clear();
    }

    /** Appends plots, side by side where there is room. */
    public Page addPlots(List<Plot> plots) {
        return add(Html.each("div.plots", plots, Plot::html));
    }

    /** Returns the file's text. */
    public String render() throws IOException {
        String style = IOUtils.toString(Page.class.getResource("page.css"), StandardCharsets.UTF_8);
        return TEMPLATE.formatted(Html.tag("title", title), style, body);
    }
}
