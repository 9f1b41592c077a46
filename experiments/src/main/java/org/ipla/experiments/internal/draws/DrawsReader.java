package org.ipla.experiments.internal.draws;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.ipla.experiments.internal.draws.Sheet.Column;
import org.ipla.experiments.internal.input.Limits;
import org.ipla.experiments.internal.input.NumberText;
import org.ipla.experiments.internal.input.TableReader;
import org.ipla.experiments.internal.input.TextFile;
import org.ipla.experiments.internal.output.Progress;
import org.ipla.experiments.internal.output.Terminal;
import org.jspecify.annotations.Nullable;

/** Reads chains from the files of {@code ipla sample}, of Stan, or of any other tool. */
public final class DrawsReader {
    // From so many rows on, their number in all the files can be estimated, though it may be too high by this factor.
    private static final int TELLING_ROWS = 200;
    private static final double MAX_OVERESTIMATE = 1.5;
    // Stan's name, and ArviZ's with or without its group.
    private static final Set<String> DIVERGENCES = Set.of("divergent__", "diverging", "('sample_stats', 'diverging')");

    private final List<Draws.Chain> chains = new ArrayList<>();
    private final Remarks remarks = new Remarks();
    private final Arrangement arrangement = new Arrangement(remarks);
    private final Progress progress;
    private final double bytes;
    private double earlierBytes;
    private List<String> names = List.of();
    private @Nullable StanComments firstComments;
    private String firstFile = "";
    private long draws;
    private long warmUp;
    private long divergent;

    private DrawsReader(Progress progress, double bytes) {
        this.bytes = bytes;
        this.progress = progress;
    }

    /** Reads each file as one chain, or as several if it has a chain column. A folder stands for the files in it. */
    public static Draws read(List<Path> paths, Terminal terminal) throws IOException {
        List<DrawsFile> files = DrawsFile.all(paths);
        double bytes = files.stream().mapToDouble(DrawsFile::bytes).sum();
        // A pipe has no size, and so no share of it can be shown.
        try (Progress progress = Progress.start(terminal, "reading", bytes > 0 ? bytes : Double.POSITIVE_INFINITY)) {
            DrawsReader reader = new DrawsReader(progress, bytes);
            for (DrawsFile file : files) {
                try (TextFile text = new TextFile(file.path(), Limits.DRAWS_BYTES)) {
                    reader.add(file, text);
                }
                reader.earlierBytes += file.bytes();
            }
            return reader.result();
        }
    }

    private void add(DrawsFile file, TextFile text) {
        TableReader table = new TableReader(text);
        if (!table.advance()) {
            remarks.warn(String.valueOf(table.noRows().getMessage()));
            return;
        }
        StanComments comments = new StanComments(table);
        Sheet rows = rows(file.path(), text, table, comments);
        if (rows.chains().isEmpty()) {
            remarks.warn(file.path() + " holds no draws after its warm-up");
            return;
        }
        rows.where(column -> DIVERGENCES.contains(column.name()) && !column.isText())
                .forEach(column -> divergent +=
                        rows.rows().filter(row -> column.at(row) > 0).count());
        Sheet sheet = arrangement.of(file.coda().map(coda -> coda.named(rows)).orElse(rows), comments.isStans());
        List<Column> variables = matched(sheet, comments);
        sheet.chains().forEach((label, own) -> {
            String name = file.path().getFileName() + (label.isEmpty() ? "" : ", chain " + legible(sheet, label));
            chains.add(new Draws.Chain(
                    name, own.length, (draw, i) -> variables.get(i).at(own[draw])));
        });
        if (chains.size() > Limits.CHAINS) {
            throw sheet.refusal("there are more chains than the limit of " + Limits.CHAINS);
        }
    }

    /** Reads from the present row to the end, as one chain. A text is kept as the number of its first appearance. */
    private Sheet rows(Path file, TextFile text, TableReader table, StanComments comments) {
        List<double[]> rows = new ArrayList<>();
        Map<Integer, Map<String, Double>> codes = new HashMap<>();
        IntStream.range(0, table.columns()).filter(table::isText).forEach(i -> codes.put(i, new LinkedHashMap<>()));
        boolean isPlaced = table.names().stream().anyMatch(Arrangement::placesRows);
        String firstName = "";
        long index = 0;
        do {
            double done = earlierBytes + (double) text.position();
            progress.reach(done);
            double[] row = whole(table, comments, rows.size());
            if (row == null) {
                continue;
            }
            if (comments.isWarmUp(index++)) {
                warmUp++;
                continue;
            }
            if (!isPlaced && !firstName.isEmpty() && firstName.equals(table.rowName())) {
                throw table.refusal("the row name " + NumberText.quote(firstName)
                        + " is repeated; name its column 'chain', 'iteration' or 'variable' in a header");
            }
            firstName = rows.isEmpty() ? table.rowName() : firstName;
            codes.forEach((i, known) -> row[i] = code(table.text(i), known));
            rows.add(row);
            // What is clearly too large for the heap is refused before minutes are spent on reading it.
            draws++;
            double foreseen = (double) draws * (draws < TELLING_ROWS ? 1 : Math.max(1, bytes / done));
            if (HeapBudget.workers(Math.max((double) draws, foreseen / MAX_OVERESTIMATE), row.length) == 0) {
                throw table.refusal("about " + HeapBudget.excess(foreseen, row.length));
            }
        } while (table.advance());
        if (!rows.isEmpty() && comments.isShort(rows.size())) {
            remarks.warn(file + " is incomplete: its chain stopped after " + rows.size() + " draws");
        }
        List<Column> columns = new ArrayList<>();
        IntStream.range(0, table.columns()).forEach(i -> {
            String name = table.names().isEmpty() ? "" : table.names().get(i);
            List<String> labels = List.copyOf(codes.getOrDefault(i, Map.of()).keySet());
            columns.add(new Column(name.isEmpty() ? "V" + (i + 1) : name, labels, row -> rows.get(row)[i]));
        });
        return new Sheet(file, columns, Sheet.group(rows.size(), row -> ""));
    }

    /** Past more texts than there can be variables, a new one is missing. */
    private static double code(String text, Map<String, Double> known) {
        String label = text.isEmpty() ? "NA" : text;
        return known.size() < Limits.DRAWS_COLUMNS
                ? known.computeIfAbsent(label, unused -> (double) known.size())
                : known.getOrDefault(label, Double.NaN);
    }

    /** Returns the present row, unless it was cut off in writing. A cut can leave a number that looks whole. */
    private double @Nullable [] whole(TableReader table, StanComments comments, int kept) {
        if (!table.isUnfinished() || kept == 0) {
            return table.values();
        }
        try {
            double[] row = table.values();
            if (comments.isShort(kept + 1)) {
                throw table.refusal("more rows are promised");
            }
            return row;
        } catch (IllegalArgumentException cut) {
            remarks.warn(cut.getMessage() + "; this last line is taken as cut off, and left out");
            return null;
        }
    }

    /** Two names that differ only in garbled letters would be taken for one. */
    private static String legible(Sheet sheet, String name) {
        if (TextFile.isGarbled(name)) {
            throw sheet.refusal("the name " + NumberText.quote(name) + " cannot be read");
        }
        return name;
    }

    /** Returns a file's variables in the order of the first file's. */
    private List<Column> matched(Sheet sheet, StanComments comments) {
        Map<String, Column> byName = new LinkedHashMap<>();
        for (Column column : sheet.columns()) {
            if (byName.put(legible(sheet, column.name()), column) != null) {
                throw sheet.refusal("there are two columns named " + NumberText.quote(column.name()));
            }
        }
        if (byName.isEmpty()) {
            throw sheet.refusal("no column holds a variable");
        }
        if (firstComments == null) {
            names = List.copyOf(byName.keySet());
            firstFile = sheet.file().toString();
            firstComments = comments;
            if (!comments.isStans()) {
                names.forEach(name -> Weights.doubt(name, remarks));
            }
        }
        List<Column> variables = names.stream().map(byName::get).toList();
        if (variables.contains(null)) {
            throw sheet.refusal("there is no column " + NumberText.quote(names.get(variables.indexOf(null)))
                    + ", which " + firstFile + " has");
        }
        if (byName.size() != names.size()) {
            throw sheet.refusal("there are " + byName.size() + " variables, but " + firstFile + " has " + names.size());
        }
        String differences = comments.differences(firstComments);
        if (!differences.isEmpty()) {
            remarks.warn(sheet.file() + " and " + firstFile + " are from runs that differ in " + differences);
        }
        return variables;
    }

    private Draws result() {
        if (chains.isEmpty()) {
            throw new IllegalArgumentException(remarks.warnings().get(0));
        }
        Draws.Chain shortest = Collections.min(chains, Comparator.comparingInt(Draws.Chain::size));
        int length = shortest.size();
        int longest = chains.stream().mapToInt(Draws.Chain::size).max().orElseThrow();
        if (length < longest) {
            remarks.warn("the chains differ in length, from " + length + " (" + shortest.label() + ") to " + longest
                    + " draws; only the first " + length + " of each are used");
        }
        if (HeapBudget.workers((double) length * chains.size(), names.size()) == 0) {
            throw new IllegalArgumentException(HeapBudget.excess((double) length * chains.size(), names.size()));
        }
        warnOfCopies(length);
        arrangement.compareSpacings();
        if (divergent > 0) {
            remarks.warn("the sampler marked " + divergent + " of the " + draws + " rows as divergent");
        }
        if (warmUp > 0) {
            remarks.note("Rows of saved warm-up left out: " + warmUp + ".");
        }
        return new Draws(names, chains, remarks, List.of());
    }

    /** A chain that is given twice agrees with itself, and would pass for twice the evidence. */
    private void warnOfCopies(int length) {
        Map<Integer, Draws.Chain> byHash = new HashMap<>();
        for (Draws.Chain chain : chains) {
            Draws.Chain twin = byHash.putIfAbsent(Arrays.hashCode(chain.first(length, 0)), chain);
            if (twin != null
                    && IntStream.range(0, names.size())
                            .allMatch(i -> Arrays.equals(twin.first(length, i), chain.first(length, i)))) {
                remarks.warn(twin.label() + " and " + chain.label() + " hold the same draws, so the ESS is too high");
                return;
            }
        }
    }
}
