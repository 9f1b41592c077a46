package org.ipla.experiments.internal.input;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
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
        return tidy(line).chars().filter(c -> c == character).count() + 1;
    }

    /** Returns the row that starts with a line, and draws more lines while a quote is open; empty if it never closes. */
    Optional<Row> row(TextFile.Line line, Supplier<TextFile.@Nullable Line> more) {
        String text = tidy(line.text());
        if (text.indexOf('"') < 0) {
            // Most lines have no quotes, and a parser for each would cost more than its numbers do.
            return Optional.of(Row.of(line, Arrays.asList(text.split(this == BAR ? "\\|" : "" + character, -1))));
        }
        // Text may follow a closing quote only within one line: a stray quote must not join two rows.
        return parse(new StringReader(text), true)
                .or(() -> parse(onDemand(text, more), false))
                .map(cells -> Row.of(line, cells));
    }

    private String tidy(String line) {
        return this == SPACES ? BLANKS.matcher(line.strip()).replaceAll(" ") : line;
    }

    private Optional<List<String>> parse(Reader text, boolean trailingData) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(character)
                .setIgnoreSurroundingSpaces(!Character.isWhitespace(character))
                .setTrailingData(trailingData)
                .get();
        try (CSVParser parser = format.parse(text)) {
            return Optional.of(parser.iterator().next().toList());
        } catch (UncheckedIOException failure) {
            if (failure.getCause() instanceof CSVException) {
                return Optional.empty();
            }
            throw failure;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Gives at most a line in each read, so that the parser takes none beyond its row. */
    private Reader onDemand(String first, Supplier<TextFile.@Nullable Line> more) {
        return new Reader() {
            private Reader line = new StringReader(first + "\n");
            private long characters;

            @Override
            public int read(char[] to, int offset, int length) throws IOException {
                int count = line.read(to, offset, length);
                TextFile.Line next = count < 0 && characters < Limits.LINE_CHARACTERS ? more.get() : null;
                if (next == null) {
                    return count;
                }
                characters += next.text().length() + 1;
                line = new StringReader(tidy(next.text()) + "\n");
                return line.read(to, offset, length);
            }

            @Override
            public void close() {}
        };
    }
}
