package org.ipla.experiments.internal.draws;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ipla.experiments.internal.input.Limits;
import org.ipla.experiments.internal.input.NoRowsException;
import org.ipla.experiments.internal.input.NumberText;
import org.ipla.experiments.internal.input.TableReader;
import org.jspecify.annotations.Nullable;

/** Reads chains from the CSV files of {@code ipla sample}, of Stan, or of any other tool. */
public final class DrawsReader {
    // The number of rows is estimated from the first ones, and may be too high by this factor.
    private static final double MAX_OVERESTIMATE = 1.5;

    private final List<Draws.Chain> chains = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final Set<String> ignored = new LinkedHashSet<>();
    private List<String> names = List.of();
    private Map<String, String> firstSettings = Map.of();
    private String firstFile = "";
    private long unreadBytes;
    private long draws;
    private long warmUp;
    private long divergent;

    private DrawsReader() {}

    /** Reads each file as one chain, or as several if it has a chain column. */
    public static Draws read(List<Path> files) throws IOException {
        if (files.size() > Limits.CHAINS) {
            throw new IllegalArgumentException(files.size() + " files are above the limit of " + Limits.CHAINS);
        }
        DrawsReader reader = new DrawsReader();
        for (Path file : files) {
            reader.unreadBytes += Files.size(file);
        }
        for (Path file : files) {
            try (TableReader table = TableReader.open(file)) {
                reader.add(file, table);
            } catch (NoRowsException empty) {
                reader.warnings.add(empty.getMessage());
            }
            reader.unreadBytes -= Files.size(file);
        }
        return reader.result();
    }

    private void add(Path file, TableReader table) throws IOException {
        StanComments comments = new StanComments(table);
        foresee(table, comments.warmUpRows() * (double) unreadBytes / (double) Math.max(1, Files.size(file)));
        Columns columns = new Columns(table);
        int[] places = places(file, table, columns, comments);
        int divergence = columns.place("divergent__");
        Map<String, KeptDraws> found = new LinkedHashMap<>();
        String firstRowName = "";
        long kept = 0;
        for (long index = 0; ; index++) {
            double[] row = next(file, table, comments, kept);
            if (row == null) {
                break;
            }
            if (comments.isWarmUp(index)) {
                warmUp++;
                continue;
            }
            if (!columns.hasChains() && !firstRowName.isEmpty() && firstRowName.equals(table.rowName())) {
                throw table.refusal(
                        "the row name " + NumberText.quote(firstRowName) + " is repeated; give each variable"
                                + " a column of its own, and name the first column 'chain' if it tells chains apart");
            }
            firstRowName = kept++ == 0 ? table.rowName() : firstRowName;
            found.computeIfAbsent(columns.chainOf(row), label -> new KeptDraws(places.length))
                    .add(Arrays.stream(places).mapToDouble(i -> row[i]).toArray());
            divergent += divergence >= 0 && row[divergence] > 0 ? 1 : 0;
            requireRoom(table, chains.size() + found.size());
        }
        if (kept == 0) {
            warnings.add(file + " holds no draws after its warm-up");
        } else if (comments.isShort(kept)) {
            warnings.add(file + " is incomplete: its chain stopped after " + kept + " draws");
        }
        String stem = String.valueOf(file.getFileName());
        found.forEach(
                (label, rows) -> chains.add(new Draws.Chain(label.isEmpty() ? stem : stem + ", chain " + label, rows)));
    }

    /** Returns the next row, unless it was cut off in writing. A cut can leave a number that looks whole. */
    private double @Nullable [] next(Path file, TableReader table, StanComments comments, long kept)
            throws IOException {
        if (!table.nextIsUnfinished() || kept == 0) {
            return table.next();
        }
        try {
            double[] row = table.next();
            if (!comments.isShort(kept + 1)) {
                return row;
            }
        } catch (IllegalArgumentException cut) {
            warnings.add(cut.getMessage() + "; this last line is taken as cut off, and left out");
            return table.next();
        }
        warnings.add(file + ", line " + table.line() + ": this last line is taken as cut off, and left out");
        return table.next();
    }

    /** Returns where this file has the first file's variables. */
    private int[] places(Path file, TableReader table, Columns columns, StanComments comments) {
        if (names.isEmpty()) {
            names = columns.variables();
            firstFile = file.toString();
            firstSettings = comments.settings();
        }
        for (String name : names) {
            if (columns.place(name) < 0) {
                throw table.refusal("there is no column " + NumberText.quote(name) + ", which " + firstFile + " has");
            }
        }
        if (columns.variables().size() != names.size()) {
            throw table.refusal("there are " + columns.variables().size() + " variables, but " + firstFile + " has "
                    + names.size());
        }
        comments.difference(firstSettings)
                .ifPresent(key -> warnings.add(file + " and " + firstFile + " are from runs that differ in " + key));
        ignored.addAll(columns.ignored());
        return names.stream().mapToInt(columns::place).toArray();
    }

    /** Refuses a file that is clearly too large for the heap, before spending minutes on reading it. */
    private void foresee(TableReader table, double warmUpRows) {
        double foreseen = Math.max(1, (double) draws + (double) unreadBytes / table.bytesPerRow() - warmUpRows);
        int variables = names.isEmpty() ? table.columns() : names.size();
        if (HeapBudget.workers(Math.max(1, foreseen / MAX_OVERESTIMATE), variables) == 0) {
            throw table.refusal("about " + HeapBudget.excess(foreseen, variables));
        }
    }

    private void requireRoom(TableReader table, int chainCount) {
        if (chainCount > Limits.CHAINS) {
            throw table.refusal("there are more chains than the limit of " + Limits.CHAINS);
        }
        if (HeapBudget.workers((double) ++draws, names.size()) == 0) {
            throw table.refusal(HeapBudget.excess((double) draws, names.size()));
        }
    }

    private Draws result() {
        if (chains.isEmpty()) {
            throw new IllegalArgumentException(warnings.get(0));
        }
        Comparator<Draws.Chain> bySize =
                Comparator.comparingInt(chain -> chain.rows().size());
        Draws.Chain shortest = chains.stream().min(bySize).orElseThrow();
        int length = shortest.rows().size();
        int longest = chains.stream().max(bySize).orElseThrow().rows().size();
        if (length < longest) {
            warnings.add("the chains differ in length, from " + length + " (" + shortest.label() + ") to " + longest
                    + " draws; only the first " + length + " of each are used");
        }
        warnOfCopies(length);
        if (divergent > 0) {
            warnings.add("Stan marked " + divergent + " of the " + draws + " transitions as divergent");
        }
        List<String> notes = new ArrayList<>();
        if (warmUp > 0) {
            notes.add("Rows of saved warm-up left out: " + warmUp + ".");
        }
        if (!ignored.isEmpty()) {
            notes.add("Bookkeeping columns left out: " + String.join(", ", ignored) + ".");
        }
        return new Draws(names, chains, notes, warnings);
    }

    /** A chain that is given twice agrees with itself, and would pass for twice the evidence. */
    private void warnOfCopies(int length) {
        Map<Integer, Draws.Chain> byHash = new HashMap<>();
        for (Draws.Chain chain : chains) {
            Draws.Chain twin = byHash.putIfAbsent(Arrays.hashCode(chain.rows().column(0, length)), chain);
            if (twin != null && twin.rows().startsLike(chain.rows(), length)) {
                warnings.add(twin.label() + " and " + chain.label() + " hold the same draws, so the ESS is too high");
                return;
            }
        }
    }
}
