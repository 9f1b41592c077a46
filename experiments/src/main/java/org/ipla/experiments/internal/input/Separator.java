package org.ipla.experiments.internal.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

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

    private CSVFormat format() {
        return CSVFormat.DEFAULT
                .builder()
                .setDelimiter(character)
                .setIgnoreSurroundingSpaces(character != ' ' && character != '\t')
                .setTrailingData(true)
                .setLenientEof(true)
                .get();
    }

    boolean occursIn(String line) {
        return line.indexOf(character) >= 0;
    }

    /** Returns how many cells the line can have at most, without making them. */
    long maxCells(String line) {
        return this == SPACES
                ? BLANKS.matcher(line.strip()).results().count() + 1
                : line.chars().filter(c -> c == character).count() + 1;
    }

    /** Returns the cells, unquoted and trimmed, without the empty ones that spreadsheets leave at the end. */
    List<String> split(String line) {
        String text = this == SPACES ? BLANKS.matcher(line.strip()).replaceAll(" ") : line;
        List<String> cells = new ArrayList<>(text.indexOf('"') < 0 ? unquoted(text) : quoted(text));
        cells.replaceAll(String::strip);
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    /** Most lines have no quotes, and a parser for each would cost more than its numbers do. */
    private List<String> unquoted(String text) {
        return Arrays.asList(text.split(this == BAR ? "\\|" : String.valueOf(character), -1));
    }

    private List<String> quoted(String text) {
        try (CSVParser parser = CSVParser.parse(text, format())) {
            return parser.iterator().next().toList();
        } catch (IOException impossibleForAString) {
            throw new UncheckedIOException(impossibleForAString);
        }
    }
}
