package org.ipla.experiments.internal.draws;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
    private final Remarks remarks;
    private final List<Draw> whole = new ArrayList<>();
    private final List<Integer> keys = new ArrayList<>();
    private final int size;
    private final int nameColumn;

    /** The rows of one iteration. */
    private record Draw(int chain, int start, int size, double iteration) {}

    /** One variable: a column, in the row of each draw that has these labels. */
    private record Element(String name, int column, int row) {}

    /** Takes chains that are in the order of these iterations. */
    LongLayout(Sheet sheet, List<double[]> iterations, Remarks remarks) {
        this.sheet = sheet;
        this.remarks = remarks;
        nameColumn = namesVariables(sheet) ? find(sheet, NAME, true) : -1;
        for (int c = 0; c < iterations.size(); c++) {
            double[] steps = iterations.get(c);
            int start = 0;
            for (int i = 1; i <= steps.length; i++) {
                if (i == steps.length || steps[i] != steps[start]) {
                    whole.add(new Draw(c, start, i - start, steps[start]));
                    start = i;
                }
            }
        }
        size = whole.stream().mapToInt(Draw::size).max().orElseThrow();
        int all = whole.size();
        whole.removeIf(draw -> draw.size < size);
        if (whole.size() < all) {
            remarks.warn(sheet.file() + ": " + (all - whole.size()) + " of " + all
                    + " iterations lack a row for some variable, and are left out");
        }
    }

    /** Tells whether one column names the variable and another holds its value. */
    static boolean namesVariables(Sheet sheet) {
        return find(sheet, NAME, true) >= 0 && find(sheet, VALUE, false) >= 0;
    }

    /** Takes a table that names its variables and has no iterations: the k-th row of each name is its k-th draw. */
    static LongLayout inTurn(Sheet sheet, Remarks remarks) {
        if (sheet.columns().stream().filter(column -> !column.isText()).count() > 1) {
            throw sheet.refusal(
                    "the rows name their variables, but no column 'iteration' says which belong to one draw");
        }
        List<double[]> turns = sheet.values(find(sheet, NAME, true));
        for (int c = 0; c < turns.size(); c++) {
            double[] names = turns.get(c);
            Map<Double, Integer> seen = new HashMap<>();
            Arrays.setAll(names, i -> seen.merge(names[i], 1, Integer::sum));
            sheet.chains().get(c).sortBy(names);
        }
        return new LongLayout(sheet, turns, remarks);
    }

    private static int find(Sheet sheet, Pattern name, boolean text) {
        return sheet.indices()
                .filter(i -> sheet.column(i).isText() == text
                        && name.matcher(sheet.column(i).name()).matches())
                .findFirst()
                .orElse(-1);
    }

    /** Returns the table with one row for each draw. */
    Sheet widened() {
        findKeys();
        List<int[]> rows = matchedRows();
        List<Element> elements = new ArrayList<>();
        int valueColumn = nameColumn < 0 ? -1 : find(sheet, VALUE, false);
        for (int column : sheet.indices().filter(i -> !keys.contains(i)).toArray()) {
            if (sheet.column(column).isText() || (nameColumn >= 0 && sheet.all(column, Double::isNaN))) {
                remarks.leaveOut("Columns of text", sheet.column(column).name());
                continue;
            }
            List<Integer> own = column == valueColumn ? keys : keysOf(column, rows);
            int[] firsts = firstRows(own);
            IntStream.range(0, size)
                    .filter(row -> firsts[row] == row)
                    .forEach(row ->
                            elements.add(new Element(name(column, column == valueColumn, own, row), column, row)));
        }
        if (elements.isEmpty() || elements.size() > Limits.DRAWS_COLUMNS) {
            throw sheet.refusal(
                    "there must be from 1 to " + Limits.DRAWS_COLUMNS + " variables, not " + elements.size());
        }
        List<KeptDraws> chains = sheet.chains().stream()
                .map(unused -> new KeptDraws(elements.size()))
                .toList();
        for (int d = 0; d < whole.size(); d++) {
            Draw draw = whole.get(d);
            int[] places = rows.get(d);
            chains.get(draw.chain)
                    .add(elements.stream()
                            .mapToDouble(each -> value(draw, places[each.row], each.column))
                            .toArray());
        }
        if (chains.stream().anyMatch(chain -> chain.size() == 0)) {
            throw sheet.refusal("a chain has no iteration with all of the " + size + " rows that others have");
        }
        remarks.note("The rows of a draw are told apart by "
                + keys.stream().map(i -> sheet.column(i).name()).collect(Collectors.joining(", "))
                + (nameColumn < 0 ? "; a column that tells chains apart must be named 'chain'." : "."));
        List<Sheet.Column> columns =
                elements.stream().map(each -> new Sheet.Column(each.name, null)).toList();
        return new Sheet(sheet.file(), columns, sheet.labels(), chains);
    }

    /** Takes the name, then text, then numbers, as long as each tells more rows apart. */
    private void findKeys() {
        if (nameColumn >= 0) {
            keys.add(nameColumn);
        }
        List<Integer> candidates = sheet.indices()
                .boxed()
                .sorted(Comparator.comparing(i -> !sheet.column(i).isText()))
                .toList();
        for (int column : candidates) {
            List<Integer> more = Stream.concat(keys.stream(), Stream.of(column)).toList();
            if (whole.size() > 1 && distinct(more) > distinct(keys) && isSameInEveryDraw(column)) {
                keys.add(column);
            }
        }
    }

    private long distinct(List<Integer> columns) {
        return Arrays.stream(firstRows(columns)).distinct().count();
    }

    private boolean isSameInEveryDraw(int column) {
        double[] first = sorted(whole.get(0), column);
        return whole.stream().allMatch(draw -> Arrays.equals(first, sorted(draw, column)));
    }

    private double[] sorted(Draw draw, int column) {
        return IntStream.range(0, size)
                .mapToDouble(row -> value(draw, row, column))
                .sorted()
                .toArray();
    }

    /** Returns, for each row of the first draw, the first row that agrees with it in these columns. */
    private int[] firstRows(List<Integer> columns) {
        Map<List<Double>, Integer> firsts = new HashMap<>();
        return IntStream.range(0, size)
                .map(row -> firsts.computeIfAbsent(labels(whole.get(0), row, columns), unused -> row))
                .toArray();
    }

    /** Returns, for each draw, where it has the rows of the first draw. */
    private List<int[]> matchedRows() {
        Map<List<Double>, Integer> wanted = new HashMap<>();
        IntStream.range(0, size).forEach(row -> wanted.put(labels(whole.get(0), row, keys), row));
        List<int[]> matched = new ArrayList<>();
        for (Draw draw : whole) {
            int[] places = new int[size];
            Arrays.fill(places, -1);
            for (int row = 0; row < size; row++) {
                Integer place = wanted.get(labels(draw, row, keys));
                if (place == null) {
                    throw sheet.refusal(where(draw) + " has a row for "
                            + NumberText.quote(String.join(", ", texts(draw, row, keys))) + ", which "
                            + where(whole.get(0)) + " lacks");
                }
                if (places[place] >= 0) {
                    throw sheet.refusal(
                            where(draw) + " is repeated, and no column tells its " + size
                                    + " rows apart in the same way in every draw; remove the copies, or add a column 'chain' or 'variable'");
                }
                places[place] = row;
            }
            matched.add(places);
        }
        return matched;
    }

    private String where(Draw draw) {
        String label = sheet.labels().get(draw.chain);
        return "iteration " + (long) draw.iteration + (label.isEmpty() ? "" : " of chain " + label);
    }

    /** Returns the keys on which a column depends: xarray repeats a scalar in every row of a draw. */
    private List<Integer> keysOf(int column, List<int[]> rows) {
        List<Integer> needed = keys;
        for (int key : keys) {
            List<Integer> fewer = needed.stream().filter(each -> each != key).toList();
            int[] firsts = firstRows(fewer);
            boolean same = IntStream.range(0, whole.size())
                    .allMatch(d -> IntStream.range(0, size)
                            .allMatch(row -> Double.compare(
                                            value(whole.get(d), rows.get(d)[row], column),
                                            value(whole.get(d), rows.get(d)[firsts[row]], column))
                                    == 0));
            needed = same ? fewer : needed;
        }
        return needed;
    }

    /** tidybayes gives a scalar the index NA. */
    private String name(int column, boolean byLabel, List<Integer> own, int row) {
        List<String> labels = texts(whole.get(0), row, own);
        List<String> indices = labels.stream()
                .skip(byLabel ? 1 : 0)
                .filter(label -> !label.equals("NA"))
                .toList();
        return (byLabel ? labels.get(0) : sheet.column(column).name())
                + (indices.isEmpty() ? "" : "[" + String.join(",", indices) + "]");
    }

    private List<String> texts(Draw draw, int row, List<Integer> columns) {
        return columns.stream()
                .map(key -> sheet.column(key).text(value(draw, row, key)))
                .toList();
    }

    private List<Double> labels(Draw draw, int row, List<Integer> columns) {
        return columns.stream().map(column -> value(draw, row, column)).toList();
    }

    private double value(Draw draw, int row, int column) {
        return sheet.chains().get(draw.chain).get(draw.start + row, column);
    }
}
