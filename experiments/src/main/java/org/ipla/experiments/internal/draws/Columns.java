package org.ipla.experiments.internal.draws;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.ipla.experiments.internal.input.NumberText;
import org.ipla.experiments.internal.input.TableReader;
import org.ipla.prox.internal.Numbers;

/** The roles of a table's columns: variables, the chain's label, or a sampler's bookkeeping. */
final class Columns {
    private static final Set<String> CHAIN = Set.of(".chain", "chain", "chain__", "chain_id");
    private static final Set<String> COUNTERS = Set.of(".iteration", ".draw", "iteration", "iter", "draw");

    private final TableReader table;
    private final List<String> variables = new ArrayList<>();
    private final List<String> ignored = new ArrayList<>();
    private final Map<String, Integer> places = new HashMap<>();
    private final boolean rowNamesAreChains;
    private int chain = -1;

    Columns(TableReader table) {
        this.table = table;
        rowNamesAreChains = CHAIN.contains(table.corner().toLowerCase(Locale.ROOT));
        for (int i = 0; i < table.columns(); i++) {
            String name = table.names().isEmpty() || table.names().get(i).isEmpty()
                    ? "V" + (i + 1)
                    : table.names().get(i);
            String role = name.toLowerCase(Locale.ROOT);
            if (places.put(name, i) != null) {
                throw table.refusal("the header above has two columns named " + NumberText.quote(name));
            }
            if (CHAIN.contains(role) && !hasChains()) {
                chain = i;
            } else if (COUNTERS.contains(role) || (name.endsWith("__") && !name.equals("lp__"))) {
                ignored.add(name);
            } else {
                variables.add(name);
            }
        }
        if (variables.isEmpty()) {
            throw table.refusal("no column holds a variable");
        }
    }

    List<String> variables() {
        return variables;
    }

    List<String> ignored() {
        return ignored;
    }

    /** Returns the index of a column, or −1. */
    int place(String name) {
        return places.getOrDefault(name, -1);
    }

    boolean hasChains() {
        return rowNamesAreChains || chain >= 0;
    }

    /** Returns the label of the chain that the latest row belongs to; empty if the file is one chain. */
    String chainOf(double[] row) {
        if (chain < 0) {
            return rowNamesAreChains ? table.rowName() : "";
        }
        if (row[chain] != (double) (long) row[chain]) {
            throw table.refusal("the chain's number must be whole, not " + Numbers.exact(row[chain]));
        }
        return Long.toString((long) row[chain]);
    }
}
