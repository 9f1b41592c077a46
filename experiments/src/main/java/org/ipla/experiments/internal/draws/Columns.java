package org.ipla.experiments.internal.draws;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ipla.experiments.internal.input.Labels;
import org.ipla.experiments.internal.input.NumberText;
import org.ipla.experiments.internal.input.TableReader;
import org.ipla.prox.internal.Numbers;

/** The roles that a table's columns have by their names: the chain's label, a sampler's bookkeeping, or else kept. */
final class Columns {
    private static final Pattern CHAIN =
            Pattern.compile("(?i)\\.?(?:chain|walker)(?:s|__|[ ._]?(?:id|idx|index|no|num|number))?");
    // Stan's name, and ArviZ's with or without its group.
    private static final Pattern DIVERGENCE =
            Pattern.compile("divergent__|diverging|\\('sample_stats', 'diverging'\\)");

    private final TableReader table;
    private final List<Sheet.Column> kept = new ArrayList<>();

    private final List<Integer> chains = new ArrayList<>();
    private final int[] places;
    private int divergence = -1;

    /** In Stan's layout a file is one chain, and a model may call a variable "chain". */
    Columns(TableReader table, boolean isStans, Remarks remarks) {
        this.table = table;
        Set<String> seen = new HashSet<>();
        IntStream.Builder keptPlaces = IntStream.builder();
        for (int i = 0; i < table.columns(); i++) {
            String name = table.names().isEmpty() || table.names().get(i).isEmpty()
                    ? "V" + (i + 1)
                    : table.names().get(i);
            if (!seen.add(name)) {
                throw table.refusal("the header above has two columns named " + NumberText.quote(name));
            }
            divergence = DIVERGENCE.matcher(name).matches() && table.labels(i) == null ? i : divergence;
            if (CHAIN.matcher(name).matches() && (!isStans || name.endsWith("__"))) {
                chains.add(i);
            } else if (name.endsWith("__") && !name.equals("lp__") && !Steps.isNamed(name)) {
                remarks.leaveOut(Arrangement.BOOKKEEPING, name);
            } else {
                kept.add(new Sheet.Column(name, table.labels(i)));
                keptPlaces.add(i);
            }
        }
        places = keptPlaces.build().toArray();
        if (kept.isEmpty()) {
            throw table.refusal("no column holds a variable");
        }
    }

    List<Sheet.Column> kept() {
        return kept;
    }

    /** Returns a row's values in the columns that are kept. */
    double[] keptOf(double[] row) {
        return Arrays.stream(places).mapToDouble(i -> row[i]).toArray();
    }

    boolean isDivergent(double[] row) {
        return divergence >= 0 && row[divergence] > 0;
    }

    /** Tells whether a column says which chain or iteration a row belongs to. */
    boolean placesRows() {
        return !chains.isEmpty() || kept.stream().anyMatch(column -> Steps.isNamed(column.name()));
    }

    /** Returns the label of the chain that a row belongs to; empty if the file is one chain. */
    String chainOf(double[] row) {
        String label = "";
        for (int place : chains) {
            Labels labels = table.labels(place);
            double value = row[place];
            // tidybayes writes NA where it does not know the chain.
            if (labels == null && !Double.isNaN(value) && !Steps.isWhole(value)) {
                throw table.refusal("the chain's number must be whole, not " + Numbers.exact(value));
            }
            label = (label.isEmpty() ? "" : label + ".") + new Sheet.Column("", labels).text(value);
        }
        return label;
    }
}
