package org.ipla.experiments.internal.draws;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ipla.experiments.internal.draws.Sheet.Column;
import org.ipla.experiments.internal.input.Limits;
import org.ipla.experiments.internal.input.NumberText;

/**
 * A table with several rows for each draw, as ggmcmc, tidybayes and xarray write it. Its keys are the columns that tell those
 * rows apart, and they are known by holding the same labels in every draw.
 */
final class LongLayout {
    private static final Pattern NAME = Pattern.compile("(?i)\\.?(?:variables?|parameters?|param|var|name|term|key)");
    private static final Pattern VALUE = Pattern.compile("(?i)\\.?(?:values?|val|estimate)");

    private final Sheet sheet;
    private final List<Draw> draws = new ArrayList<>();
    private final List<Column> keys = new ArrayList<>();
    // The rows of the first draw. Once the others are aligned, theirs have the same labels in the same places.
    private final int[] first;

    /** The rows of one iteration. */
    private record Draw(String chain, long iteration, int[] rows) {
        @Override
        public String toString() {
            return "iteration " + iteration + (chain.isEmpty() ? "" : " of chain " + chain);
        }
    }

    private LongLayout(Sheet sheet, Column iteration, Remarks remarks) {
        this.sheet = sheet;
        sheet.chains().forEach((chain, rows) -> {
            for (int start = 0, end = 1; end <= rows.length; end++) {
                if (end == rows.length || iteration.at(rows[end]) != iteration.at(rows[start])) {
                    draws.add(new Draw(chain, (long) iteration.at(rows[start]), Arrays.copyOfRange(rows, start, end)));
                    start = end;
                }
            }
        });
        first = Collections.max(draws, Comparator.comparingInt(draw -> draw.rows.length))
                .rows
                .clone();
        int all = draws.size();
        if (draws.removeIf(draw -> draw.rows.length < first.length)) {
            remarks.warn(sheet.file() + ": " + (all - draws.size()) + " of " + all
                    + " iterations lack a row for some variable, and are left out");
        }
    }

    /** Tells whether one column names the variable and another holds its value. */
    static boolean namesVariables(Sheet sheet) {
        return find(sheet, NAME, true).isPresent() && find(sheet, VALUE, false).isPresent();
    }

    /** Sorts a table that names its variables and has no iterations, and returns some: a name's k-th row is its k-th draw. */
    static Column turns(Sheet sheet) {
        if (sheet.where(column -> !column.isText()).size() > 1) {
            throw sheet.refusal(
                    "the rows name their variables, but no column 'iteration' says which belong to one draw");
        }
        Column names = find(sheet, NAME, true).orElseThrow();
        int[] turns = new int[(int) sheet.rows().count()];
        for (int[] rows : sheet.chains().values()) {
            Map<String, Integer> seen = new HashMap<>();
            Arrays.stream(rows).forEach(row -> turns[row] = seen.merge(names.text(row), 1, Integer::sum));
        }
        Column column = new Column("", List.of(), row -> turns[row]);
        sheet.sortBy(column);
        return column;
    }

    private static Optional<Column> find(Sheet sheet, Pattern name, boolean isText) {
        Predicate<String> isNamed = name.asMatchPredicate();
        return sheet.where(each -> each.isText() == isText && isNamed.test(each.name())).stream()
                .findFirst();
    }

    /** Takes chains that are in the order of their iterations, and returns the table with one row for each draw. */
    static Sheet widened(Sheet sheet, Column iteration, Remarks remarks) {
        return new LongLayout(sheet, iteration, remarks).widened(remarks);
    }

    private Sheet widened(Remarks remarks) {
        Optional<Column> value = namesVariables(sheet) ? find(sheet, VALUE, false) : Optional.empty();
        value.ifPresent(unused -> keys.add(find(sheet, NAME, true).orElseThrow()));
        // After the name come text, then numbers, as long as each tells more rows apart.
        Stream.concat(sheet.where(Column::isText).stream(), sheet.where(column -> !column.isText()).stream())
                .forEach(this::tryAsKey);
        Map<List<String>, Integer> places = places(keys);
        draws.forEach(draw -> align(draw, places));
        List<Column> variables = new ArrayList<>();
        for (Column column : sheet.where(column -> !keys.contains(column))) {
            if (column.isText() || (value.isPresent() && sheet.all(column, Double::isNaN))) {
                remarks.leaveOut("Columns of text", column.name());
                continue;
            }
            boolean isValue = value.equals(Optional.of(column));
            places(isValue ? keys : keysOf(column)).forEach((labels, place) -> {
                String name =
                        isValue ? name(labels.get(0), labels.subList(1, labels.size())) : name(column.name(), labels);
                variables.add(new Column(name, List.of(), draw -> column.at(draws.get(draw).rows[place])));
            });
        }
        if (variables.size() > Limits.DRAWS_COLUMNS) {
            throw sheet.refusal(variables.size() + " variables are above the limit of " + Limits.DRAWS_COLUMNS);
        }
        Map<String, int[]> chains = Sheet.group(draws.size(), draw -> draws.get(draw).chain);
        if (chains.size() < sheet.chains().size()) {
            throw sheet.refusal("a chain has no iteration with all of the " + first.length + " rows that others have");
        }
        remarks.note("The rows of a draw are told apart by "
                + keys.stream().map(Column::name).collect(Collectors.joining(", "))
                + (value.isEmpty() ? "; a column that tells chains apart must be named 'chain'." : "."));
        return new Sheet(sheet.file(), variables, chains);
    }

    private void tryAsKey(Column column) {
        double[] labels = Arrays.stream(column.in(first)).sorted().toArray();
        boolean isSame = draws.stream()
                .map(draw -> Arrays.stream(column.in(draw.rows)).sorted().toArray())
                .allMatch(own -> Arrays.equals(labels, own));
        List<Column> more = Stream.concat(keys.stream(), Stream.of(column)).toList();
        if (draws.size() > 1 && isSame && places(more).size() > places(keys).size()) {
            keys.add(column);
        }
    }

    /** Returns each set of labels that these columns have in the first draw, with the first place that has it. */
    private Map<List<String>, Integer> places(List<Column> columns) {
        Map<List<String>, Integer> places = new LinkedHashMap<>();
        IntStream.range(0, first.length).forEach(place -> places.putIfAbsent(labels(first[place], columns), place));
        return places;
    }

    private void align(Draw draw, Map<List<String>, Integer> places) {
        int[] rows = draw.rows.clone();
        Arrays.fill(draw.rows, -1);
        for (int row : rows) {
            Integer place = places.get(labels(row, keys));
            if (place == null) {
                String labels = NumberText.quote(String.join(", ", labels(row, keys)));
                throw sheet.refusal(draw + " has a row for " + labels + ", which " + draws.get(0) + " lacks");
            }
            if (draw.rows[place] >= 0) {
                throw sheet.refusal(
                        draw + " is repeated, and no column tells its " + rows.length + " rows apart in the same way in"
                                + " every draw; remove the copies, or add a column 'chain' or 'variable'");
            }
            draw.rows[place] = row;
        }
    }

    /** Returns the keys on which a column depends: xarray repeats a scalar in every row of a draw. */
    private List<Column> keysOf(Column column) {
        List<Column> needed = keys;
        for (Column key : keys) {
            List<Column> fewer =
                    needed.stream().filter(each -> !each.equals(key)).toList();
            Map<List<String>, Integer> places = places(fewer);
            int[] twins = Arrays.stream(first)
                    .map(row -> places.getOrDefault(labels(row, fewer), 0))
                    .toArray();
            boolean isSame = draws.stream()
                    .map(draw -> column.in(draw.rows))
                    .allMatch(values -> IntStream.range(0, twins.length)
                            .allMatch(i -> Double.compare(values[i], values[twins[i]]) == 0));
            needed = isSame ? fewer : needed;
        }
        return needed;
    }

    /** tidybayes gives a scalar the index NA. */
    private static String name(String stem, List<String> labels) {
        List<String> indices =
                labels.stream().filter(label -> !label.equals("NA")).toList();
        return indices.isEmpty() ? stem : stem + "[" + String.join(",", indices) + "]";
    }

    private static List<String> labels(int row, List<Column> columns) {
        return columns.stream().map(column -> column.text(row)).toList();
    }
}
