package org.ipla.experiments.internal.draws;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.ipla.experiments.internal.input.NumberText;
import org.ipla.prox.internal.Numbers;

/** Brings the rows of each file into one form: a row for each draw, in order, and a column for each variable. */
final class Arrangement {
    static final String BOOKKEEPING = "Bookkeeping columns";

    private final Remarks remarks;
    // A later file may be too short to show that a column counts.
    private final Set<String> counters = new HashSet<>();
    private final TreeSet<Double> spacings = new TreeSet<>();

    Arrangement(Remarks remarks) {
        this.remarks = remarks;
    }

    Sheet of(Sheet sheet) {
        boolean named = LongLayout.namesVariables(sheet);
        List<Integer> steps = sheet.indices()
                .filter(i -> isNamedCounter(sheet, i, named))
                .boxed()
                .sorted(Comparator.comparingInt(
                        i -> Steps.isNamed(sheet.column(i).name())
                                ? Steps.rank(sheet.column(i).name())
                                : Integer.MAX_VALUE))
                .toList();
        steps.forEach(i -> remarks.leaveOut(BOOKKEEPING, sheet.column(i).name()));
        Optional<Integer> order =
                steps.stream().filter(i -> sheet.all(i, Steps::isWhole)).findFirst();
        Sheet rest =
                sheet.keeping(sheet.indices().filter(i -> !steps.contains(i)).toArray());
        if (order.isPresent()) {
            List<double[]> iterations = sort(sheet, order.get());
            if (iterations.stream().anyMatch(Arrangement::repeats)) {
                return variables(new LongLayout(rest, iterations, remarks).widened(), true);
            }
        }
        return named ? variables(LongLayout.inTurn(rest, remarks).widened(), true) : variables(rest, order.isPresent());
    }

    /** Warns if the chains of all the files so far were thinned differently. */
    void compareSpacings() {
        if (spacings.size() > 1) {
            remarks.warn("the chains are from runs that differ in thin: their steps are from "
                    + Numbers.rounded(spacings.first(), 9) + " to " + Numbers.rounded(spacings.last(), 9) + " apart");
        }
    }

    private boolean isNamedCounter(Sheet sheet, int index, boolean inLongLayout) {
        Sheet.Column column = sheet.column(index);
        if (column.isText() || !(Steps.isNamed(column.name()) || (inLongLayout && Steps.isLikely(column.name())))) {
            return false;
        }
        boolean whole = sheet.all(index, Steps::isWhole);
        if (!whole && !sheet.all(index, Double::isNaN) && sheet.all(index, x -> Steps.isWhole(x) || Double.isNaN(x))) {
            throw sheet.refusal("a row has no number in the column " + NumberText.quote(column.name()));
        }
        return whole || sheet.all(index, Double::isNaN);
    }

    /** Puts each chain in the order of a column, and returns that column. */
    private List<double[]> sort(Sheet sheet, int column) {
        List<double[]> steps = sheet.values(column);
        for (int c = 0; c < steps.size(); c++) {
            if (sheet.chains().get(c).sortBy(steps.get(c))) {
                remarks.note(
                        "The rows are put in order by " + sheet.column(column).name() + ".");
            }
            double[] each = steps.get(c);
            double[] distinct = IntStream.range(0, each.length)
                    .filter(i -> i == 0 || each[i] != each[i - 1])
                    .mapToDouble(i -> each[i])
                    .toArray();
            if (distinct.length > 2 && Arrays.stream(distinct).allMatch(Steps::isWhole)) {
                spacings.add(Steps.spacing(distinct));
            }
        }
        return steps;
    }

    private static boolean repeats(double[] sorted) {
        return IntStream.range(1, sorted.length).anyMatch(i -> sorted[i] == sorted[i - 1]);
    }

    /** Leaves out text and counters. If the rows are not yet in order, the first counter decides it. */
    private Sheet variables(Sheet sheet, boolean inOrder) {
        boolean ordered = inOrder;
        long numeric = sheet.columns().stream().filter(each -> !each.isText()).count();
        IntStream.Builder kept = IntStream.builder();
        for (int i = 0; i < sheet.columns().size(); i++) {
            String name = sheet.column(i).name();
            List<double[]> values = sheet.values(i);
            boolean isText = sheet.column(i).isText();
            if (!inOrder && values.stream().allMatch(chain -> Steps.cycle(chain, isText))) {
                remarks.warn("the column " + NumberText.quote(name) + " repeats in a fixed pattern, so the rows may be"
                        + " of several chains or variables, which are pooled here; if so, name it 'chain', 'iteration'"
                        + " or 'variable'");
            }
            if (isText) {
                remarks.leaveOut("Columns of text", name);
            } else if (numeric > 1 && (counters.contains(name) || counts(values))) {
                numeric--;
                counters.add(name);
                remarks.leaveOut("Step counters", name);
                if (!ordered && sort(sheet, i).stream().anyMatch(Arrangement::repeats)) {
                    throw sheet.refusal("a step in the column " + NumberText.quote(name)
                            + " is repeated within a chain; remove the copies, or add a column 'chain'");
                }
                ordered = true;
            } else {
                kept.add(i);
            }
        }
        if (numeric == 0) {
            throw sheet.refusal("no column holds a variable");
        }
        return sheet.keeping(kept.build().toArray());
    }

    private static boolean counts(List<double[]> chains) {
        double[] longest = Collections.max(chains, Comparator.comparingInt(values -> values.length));
        return Steps.count(longest) || Steps.countWithJumps(longest);
    }
}
