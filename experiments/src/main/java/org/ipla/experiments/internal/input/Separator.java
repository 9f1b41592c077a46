package org.ipla.experiments.internal.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.ipla.experiments.internal.input.TextFile.Line;
import org.jspecify.annotations.Nullable;

/** What stands between cells, in order of preference: a comma beside a semicolon or a tab is a decimal mark. */
enum Separator {
    SEMICOLON(';'),
    TAB('\t'),
    BAR('|'),
    COMMA(','),
    SPACES(' ');

    private static final Pattern BLANKS = Pattern.compile("[ \t]+");

    private final char character;

    Separator(char character) {
        this.character = character;
    }

    /** Returns how many cells the line can have at most, without making them. */
    long maxCells(String line) {
        return count(tidy(line), character) + 1;
    }

    /** Returns the row that starts with a line, and draws more lines while a quote is open; empty if it never closes. */
    Optional<Row> row(Line line, Supplier<@Nullable Line> more) {
        if (line.text().indexOf('"') < 0) {
            // Most lines have no quotes, and a parser for each would cost more than its numbers do.
            return Optional.of(Row.of(line, tidy(line.text()).split("\\" + character, -1)));
        }
        // Text may follow a closing quote only within one line: a stray quote must not join two rows.
        Optional<String[]> cells = parse(line.text(), true);
        StringBuilder joined = new StringBuilder(line.text());
        for (Line next; cells.isEmpty() && joined.length() < Limits.LINE_CHARACTERS && (next = more.get()) != null; ) {
            joined.append(' ').append(next.text());
            if (count(next.text(), '"') % 2 == 1) {
                cells = parse(joined.toString(), false);
                break;
            }
        }
        return cells.map(each -> Row.of(line, each));
    }

    private static long count(String text, char wanted) {
        return text.chars().filter(c -> c == wanted).count();
    }

    /** A tab at the start follows an empty cell, such as a header's corner, without which the names would shift. */
    private String tidy(String line) {
        String kept = line.startsWith("\t") ? line.stripTrailing() : line.strip();
        return this == SPACES ? BLANKS.matcher(kept).replaceAll(" ") : line;
    }

    private Optional<String[]> parse(String text, boolean trailingData) {
        CSVFormat.Builder format =
                CSVFormat.DEFAULT.builder().setDelimiter(character).setTrailingData(trailingData);
        format.setIgnoreSurroundingSpaces(!Character.isWhitespace(character));
        try (CSVParser parser = CSVParser.parse(tidy(text), format.get())) {
            return Optional.of(parser.iterator().next().values());
        } catch (IOException | UncheckedIOException malformed) {
            return Optional.empty();
        }
    }
}
