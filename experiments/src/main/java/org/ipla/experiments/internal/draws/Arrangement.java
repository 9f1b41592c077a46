package org.ipla.experiments.internal.draws;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ipla.experiments.internal.draws.Sheet.Column;
import org.ipla.experiments.internal.input.NumberText;
import org.ipla.prox.internal.Numbers;

/** Brings the rows of each file into one form: a row for each draw, in order, and a column for each variable. */
final class Arrangement {
    private static final Pattern CHAIN =
            Pattern.compile("(?i)\\.?(?:chain|walker)(?:s|__|[ ._]?(?:id|idx|index|no|num|number))?");
    /** In order of preference: posterior's .draw runs on across the chains. */
    private static final List<String> STEPS =
            List.of(".iteration", "iteration", "iterations", "iter", "iter__", ".draw", "draw", "draw__");
    /** Outside a long layout these may also be variables. */
    private static final List<String> LIKELY_STEPS = List.of("step", "gen", "generation", "sample", "state");

    private final Remarks remarks;
    // The first file decides whether a column counts, since a later one may be too short to show it.
    private final Map<String, Boolean> counters = new HashMap<>();
    private final TreeSet<Double> spacings = new TreeSet<>();

    Arrangement(Remarks remarks) {
        this.remarks = remarks;
    }

    /** Tells whether a column of this name says which chain or iteration a row belongs to. */
    static boolean placesRows(String name) {
        return CHAIN.matcher(name).matches() || STEPS.contains(name.toLowerCase(Locale.ROOT));
    }

    /** Takes a file as one chain. Stan's layout has the form already, and there a model may give its variables any name. */
    Sheet of(Sheet file, boolean isStans) {
        List<Column> labels = file.where(column -> CHAIN.matcher(column.name()).matches()
                && (!isStans || column.name().endsWith("__")));
        Map<String, int[]> chains = Sheet.group((int) file.rows().count(), row -> chain(file, labels, row));
        Sheet all = new Sheet(file.file(), file.where(column -> !labels.contains(column)), chains);
        boolean named = LongLayout.namesVariables(all);
        List<Column> steps = Stream.concat(STEPS.stream(), named ? LIKELY_STEPS.stream() : Stream.empty())
                .flatMap(name -> all.where(column -> column.name().equalsIgnoreCase(name)).stream())
                .filter(column -> !isStans && isCounter(all, column))
                .toList();
        Predicate<Column> isBookkeeping = column -> steps.contains(column)
                || (column.name().endsWith("__") && !column.name().equals("lp__"));
        all.where(isBookkeeping).forEach(column -> remarks.leaveOut("Bookkeeping columns", column.name()));
        Sheet sheet = all.with(all.where(isBookkeeping.negate()));
        if (isStans) {
            return sheet;
        }
        Column order = steps.stream()
                .filter(column -> all.all(column, Steps::isWhole))
                .findFirst()
                .orElse(null);
        if (order != null && sortFindsRepeats(sheet, order)) {
            return variables(LongLayout.widened(sheet, order, remarks), true);
        }
        return named
                ? variables(LongLayout.widened(sheet, LongLayout.turns(sheet), remarks), true)
                : variables(sheet, order != null);
    }

    /** Warns if the chains of all the files so far were thinned differently. */
    void compareSpacings() {
        if (spacings.size() > 1) {
            remarks.warn("the chains are from runs that differ in thin: their steps are from "
                    + Numbers.rounded(spacings.first(), 9) + " to " + Numbers.rounded(spacings.last(), 9) + " apart");
        }
    }

    private static String chain(Sheet sheet, List<Column> labels, int row) {
        StringJoiner label = new StringJoiner(".");
        for (Column column : labels) {
            // tidybayes writes NA where it does not know the chain.
            if (!Double.isNaN(column.at(row)) && !Steps.isWhole(column.at(row))) {
                throw sheet.refusal(
                        "the chain's number in row " + (row + 1) + " must be whole, not " + column.text(row));
            }
            label.add(column.text(row));
        }
        return label.toString();
    }

    private static boolean isCounter(Sheet sheet, Column column) {
        if (column.isText() || !sheet.all(column, x -> Steps.isWhole(x) || Double.isNaN(x))) {
            return false;
        }
        if (!sheet.all(column, Steps::isWhole) && !sheet.all(column, Double::isNaN)) {
            throw sheet.refusal("a row has no number in the column " + NumberText.quote(column.name()));
        }
        return true;
    }

    /** Puts each chain in the order of a column, and tells whether a chain has one of its values twice. */
    private boolean sortFindsRepeats(Sheet sheet, Column steps) {
        if (sheet.sortBy(steps)) {
            remarks.note("The rows are put in order by " + steps.name() + ".");
        }
        boolean repeats = false;
        for (int[] rows : sheet.chains().values()) {
            double[] rises = Arrays.stream(Steps.gaps(steps.in(rows)))
                    .filter(gap -> gap != 0)
                    .toArray();
            repeats |= rises.length < rows.length - 1;
            if (rises.length > 1 && Arrays.stream(steps.in(rows)).allMatch(Steps::isWhole)) {
                spacings.add(rises[rises.length / 2]);
            }
        }
        return repeats;
    }

    /** Leaves out text and counters. If the rows are not yet in order, the first counter decides it. */
    private Sheet variables(Sheet sheet, boolean inOrder) {
        boolean ordered = inOrder;
        int numeric = sheet.where(column -> !column.isText()).size();
        int[] longest = Collections.max(sheet.chains().values(), Comparator.comparingInt(rows -> rows.length));
        List<Column> kept = new ArrayList<>();
        for (Column column : sheet.columns()) {
            String name = column.name();
            if (!inOrder
                    && sheet.chains().values().stream()
                            .allMatch(rows -> Steps.cycle(column.in(rows), column.isText()))) {
                remarks.warn("the column " + NumberText.quote(name) + " repeats in a fixed pattern, so the rows may be"
                        + " of several chains or variables, which are pooled here; if so, name it 'chain', 'iteration'"
                        + " or 'variable'");
            }
            if (column.isText()) {
                remarks.leaveOut("Columns of text", name);
            } else if (numeric > 1 && counters.computeIfAbsent(name, unused -> Steps.count(column.in(longest)))) {
                numeric--;
                remarks.leaveOut("Step counters", name);
                if (!ordered && sortFindsRepeats(sheet, column)) {
                    throw sheet.refusal("a step in the column " + NumberText.quote(name)
                            + " is repeated within a chain; remove the copies, or add a column 'chain'");
                }
                ordered = true;
            } else {
                kept.add(column);
            }
        }
        return sheet.with(kept);
    }
}
