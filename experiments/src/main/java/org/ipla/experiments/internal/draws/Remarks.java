package org.ipla.experiments.internal.draws;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What there is to say about a set of files. What holds for several of them is said once. */
final class Remarks {
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<String, Set<String>> leftOut = new LinkedHashMap<>();

    void note(String note) {
        notes.add(note);
    }

    void warn(String warning) {
        warnings.add(warning);
    }

    /** Notes a column that is left out, under a heading such as "Step counters". */
    void leaveOut(String kind, String column) {
        leftOut.computeIfAbsent(kind, unused -> new LinkedHashSet<>()).add(column);
    }

    List<String> notes() {
        List<String> all = new ArrayList<>(notes);
        leftOut.forEach((kind, columns) -> all.add(kind + " left out: " + String.join(", ", columns) + "."));
        return all;
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }
}
