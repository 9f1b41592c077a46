package org.ipla.experiments.internal.input;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the layout of draws under a header that names every column. Any of those may then hold text, or true and false. */
final class HeadedLayout {
    private static final Pattern MISSING = Pattern.compile("(?i)|na|nan");
    private static final int MAX_TITLES = 50;

    private HeadedLayout() {}

    /** Returns the layout with the most columns of numbers, if any line can be such a header. */
    static Optional<Layout> of(List<String> lines) {
        Optional<Layout> best = Optional.empty();
        for (Separator separator : Separator.values()) {
            Optional<Layout> found = Optional.empty();
            if (lines.stream().anyMatch(separator::occursIn)) {
                List<List<String>> rows = lines.stream().map(separator::split).toList();
                for (int i = 0; found.isEmpty() && i < Math.min(MAX_TITLES, rows.size() - 1); i++) {
                    found = under(i, separator, rows, lines.get(i + 1));
                }
            }
            best = numeric(found) > numeric(best) ? found : best;
        }
        return best;
    }

    private static int numeric(Optional<Layout> layout) {
        return layout.map(each -> each.columns() - each.text().size()).orElse(0);
    }

    private static Optional<Layout> under(int index, Separator separator, List<List<String>> rows, String firstLine) {
        List<String> header = rows.get(index);
        List<List<String>> data = rows.subList(index + 1, rows.size());
        // pandas numbers the columns that have no name, after those that have one.
        List<String> numbered =
                header.stream().dropWhile(cell -> !isFinite(cell)).toList();
        if (header.size() < 2
                || !IntStream.range(0, numbered.size())
                        .allMatch(i -> numbered.get(i).equals(Integer.toString(i)))) {
            return Optional.empty();
        }
        // R's write.table leaves the corner out.
        boolean cornerless = data.get(0).size() == header.size() + 1 && hasIndex(data);
        int width = header.size() + (cornerless ? 1 : 0);
        if (data.get(0).size() > width || separator.maxCells(firstLine) < width) {
            return Optional.empty();
        }
        int skipped = cornerless || header.get(0).isEmpty() ? 1 : 0;
        List<String> names = header.subList(header.size() - width + skipped, header.size());
        Set<Integer> text = new HashSet<>();
        boolean hasName = false;
        int values = 0;
        for (int i = 0; i < names.size(); i++) {
            if (isText(data, i + skipped)) {
                text.add(i);
            } else {
                hasName |= !isValue(names.get(i)) && !names.get(i).isEmpty();
                values += isValue(cell(data.get(0), i + skipped)) ? 1 : 0;
            }
        }
        // The next line must be a row, though perhaps a faulty one: otherwise this is a title.
        return hasName && 2 * values >= names.size() - text.size()
                ? Optional.of(new Layout(separator, index + 1, skipped == 1, names.size(), List.copyOf(names), text))
                : Optional.empty();
    }

    private static boolean hasIndex(List<List<String>> data) {
        List<String> firsts = data.stream().map(row -> cell(row, 0)).toList();
        return firsts.size() > 1
                && Set.copyOf(firsts).size() == firsts.size()
                && firsts.stream().allMatch(cell -> cell.matches("\\d+") || !NumberText.resemblesNumber(cell));
    }

    /** A few words among numbers are mistakes, to be refused at their line. A column that is all empty counts as text. */
    private static boolean isText(List<List<String>> data, int column) {
        int balance = 0;
        boolean empty = true;
        for (List<String> row : data) {
            String cell = cell(row, column);
            empty &= cell.isEmpty();
            balance += MISSING.matcher(cell).matches() ? 0 : isValue(cell) ? -1 : 1;
        }
        return empty || balance > 0;
    }

    private static boolean isValue(String cell) {
        return NumberText.isNumber(NumberText.numeral(cell));
    }

    private static boolean isFinite(String cell) {
        return Double.isFinite(NumberText.parse(cell.replace(',', '.')).orElse(Double.NaN));
    }

    private static String cell(List<String> row, int column) {
        return column < row.size() ? row.get(column) : "";
    }
}
