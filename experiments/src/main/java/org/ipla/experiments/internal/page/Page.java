package org.ipla.experiments.internal.page;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** One HTML file with its style inside, which runs no script and fetches nothing. */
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

    /** Starts a page with this title as its heading. */
    public Page(String title) {
        this.title = title;
        body.add(Html.tag("h1", title).toString());
    }

    /** Appends a part. */
    public Page add(Html part) {
        body.add(part.toString());
        return this;
    }

    /** Appends a table whose first row is its header, and whose first column names the rows. */
    public Page addTable(List<List<String>> rows) {
        List<Html> lines = new ArrayList<>();
        for (List<String> row : rows) {
            String cell = lines.isEmpty() ? "th" : "td";
            lines.add(Html.tag(
                    "tr",
                    IntStream.range(0, row.size())
                            .mapToObj(i -> Html.tag(i == 0 ? cell : cell + ".number", row.get(i)))
                            .toList()));
        }
        return add(Html.tag("div.scroll", Html.tag("table", lines)));
    }

    /** Appends plots, side by side where there is room. */
    public Page addPlots(List<Plot> plots) {
        return add(Html.tag("div.plots", plots.stream().map(Plot::html).toList()));
    }

    /** Returns the file's text. */
    public String render() throws IOException {
        try (InputStream style = Page.class.getResourceAsStream("page.css")) {
            return TEMPLATE.formatted(
                    Html.tag("title", title), new String(style.readAllBytes(), StandardCharsets.UTF_8), body);
        }
    }
}
