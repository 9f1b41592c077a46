package org.ipla.experiments.internal.draws;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ipla.experiments.internal.input.Limits;
import org.ipla.experiments.internal.input.NoRowsException;
import org.ipla.experiments.internal.input.NumberText;
import org.ipla.experiments.internal.input.TableReader;
import org.ipla.experiments.internal.input.TextFile;
import org.jspecify.annotations.Nullable;

/** Reads chains from the files of {@code ipla sample}, of Stan, or of any other tool. */
public final class DrawsReader {
    // The number of rows is estimated from the first ones, and may be too high by this factor.
    private static final double MAX_OVERESTIMATE = 1.5;

    private final List<Draws.Chain> chains = new ArrayList<>();
    private final Remarks remarks = new Remarks();
    private final Arrangement arrangement = new Arrangement(remarks);
    private List<String> names = List.of();
    private Map<String, String> firstSettings = Map.of();
    private String firstFile = "";
    private long unreadBytes;
    private long draws;
    private long warmUp;
    private long divergent;

    private DrawsReader() {}

    /** Reads each file as one chain, or as several if it has a chain column. A folder stands for the files in it. */
    public static Draws read(List<Path> paths) throws IOException {
        List<DrawsFile> files = DrawsFile.all(paths);
        if (files.size() > Limits.CHAINS) {
            throw new IllegalArgumentException(files.size() + " files are above the limit of " + Limits.CHAINS);
        }
        DrawsReader reader = new DrawsReader();
        for (DrawsFile file : files) {
            reader.unreadBytes += Files.size(file.path());
        }
        for (DrawsFile file : files) {
            try (TableReader table = TableReader.open(file.path())) {
                reader.add(file, table);
            } catch (NoRowsException empty) {
                reader.remarks.warn(String.valueOf(empty.getMessage()));
            }
            reader.unreadBytes -= Files.size(file.path());
        }
        return reader.result();
    }

    private void add(DrawsFile file, TableReader table) throws IOException {
        StanComments comments = new StanComments(table);
        foresee(table, comments.warmUpRows() * (double) unreadBytes / (double) Math.max(1, Files.size(file.path())));
        Sheet sheet = rows(file.path(), table, comments);
        if (sheet.chains().isEmpty()) {
            remarks.warn(file.path() + " holds no draws after its warm-up");
            return;
        }
        Coda coda = file.coda();
        if (coda != null) {
            sheet = coda.named(sheet);
        }
        // Stan's layout has the form already, and a model may give its variables any name.
        sheet = matched(comments.isStans() ? sheet : arrangement.of(sheet), comments);
        // Two labels that differ only in garbled letters would be taken for one.
        for (String name :
                Stream.concat(sheet.names().stream(), sheet.labels().stream()).toList()) {
            if (TextFile.isGarbled(name)) {
                throw sheet.refusal("the name " + NumberText.quote(name) + " cannot be read");
            }
        }
        String stem = String.valueOf(file.path().getFileName());
        for (int c = 0; c < sheet.chains().size(); c++) {
            String label = sheet.labels().get(c);
            chains.add(new Draws.Chain(
                    label.isEmpty() ? stem : stem + ", chain " + label,
                    sheet.chains().get(c)));
        }
    }

    private Sheet rows(Path file, TableReader table, StanComments comments) {
        Columns columns = new Columns(table, comments.isStans(), remarks);
        int width = columns.kept().size();
        boolean placed = columns.placesRows();
        Map<String, KeptDraws> found = new LinkedHashMap<>();
        String firstRowName = "";
        long kept = 0;
        long index = 0;
        for (double[] row = table.next(); row != null; row = next(file, table, comments, kept)) {
            if (comments.isWarmUp(index++)) {
                warmUp++;
                continue;
            }
            if (!placed && !firstRowName.isEmpty() && firstRowName.equals(table.rowName())) {
                throw table.refusal("the row name " + NumberText.quote(firstRowName)
                        + " is repeated; name its column 'chain', 'iteration' or 'variable' in a header");
            }
            firstRowName = kept++ == 0 ? table.rowName() : firstRowName;
            found.computeIfAbsent(columns.chainOf(row), label -> new KeptDraws(width))
                    .add(columns.keptOf(row));
            divergent += columns.isDivergent(row) ? 1 : 0;
            if (chains.size() + found.size() > Limits.CHAINS) {
                throw table.refusal("there are more chains than the limit of " + Limits.CHAINS);
            }
            if (HeapBudget.workers((double) ++draws, width) == 0) {
                throw table.refusal(HeapBudget.excess((double) draws, width));
            }
        }
        if (kept > 0 && comments.isShort(kept)) {
            remarks.warn(file + " is incomplete: its chain stopped after " + kept + " draws");
        }
        return new Sheet(file, columns.kept(), List.copyOf(found.keySet()), List.copyOf(found.values()));
    }

    /** Returns the next row, unless it was cut off in writing. A cut can leave a number that looks whole. */
    private double @Nullable [] next(Path file, TableReader table, StanComments comments, long kept) {
        if (!table.nextIsUnfinished() || kept == 0) {
            return table.next();
        }
        try {
            double[] row = table.next();
            if (!comments.isShort(kept + 1)) {
                return row;
            }
        } catch (IllegalArgumentException cut) {
            remarks.warn(cut.getMessage() + "; this last line is taken as cut off, and left out");
            return table.next();
        }
        remarks.warn(file + ", line " + table.line() + ": this last line is taken as cut off, and left out");
        return table.next();
    }

    /** Returns a file's variables in the order of the first file's. */
    private Sheet matched(Sheet sheet, StanComments comments) {
        if (names.isEmpty()) {
            names = sheet.names();
            firstFile = sheet.file().toString();
            firstSettings = comments.settings();
            if (!comments.isStans()) {
                names.forEach(name -> Weights.doubt(name, remarks));
            }
        }
        Map<String, Integer> places = new HashMap<>();
        sheet.indices().forEach(i -> {
            if (places.put(sheet.column(i).name(), i) != null) {
                throw sheet.refusal("two variables are named "
                        + NumberText.quote(sheet.column(i).name()));
            }
        });
        for (String name : names) {
            if (!places.containsKey(name)) {
                throw sheet.refusal("there is no column " + NumberText.quote(name) + ", which " + firstFile + " has");
            }
        }
        if (places.size() != names.size()) {
            throw sheet.refusal("there are " + places.size() + " variables, but " + firstFile + " has " + names.size());
        }
        List<String> differences = comments.differences(firstSettings);
        if (!differences.isEmpty()) {
            remarks.warn(sheet.file() + " and " + firstFile + " are from runs that differ in "
                    + String.join(", ", differences));
        }
        return sheet.keeping(
                names.stream().mapToInt(name -> places.getOrDefault(name, -1)).toArray());
    }

    /** Refuses a file that is clearly too large for the heap, before spending minutes on reading it. */
    private void foresee(TableReader table, double warmUpRows) {
        double foreseen = Math.max(1, (double) draws + (double) unreadBytes / table.bytesPerRow() - warmUpRows);
        int variables = names.isEmpty() ? table.columns() : Math.min(table.columns(), names.size());
        if (HeapBudget.workers(Math.max(1, foreseen / MAX_OVERESTIMATE), variables) == 0) {
            throw table.refusal("about " + HeapBudget.excess(foreseen, variables));
        }
    }

    private Draws result() {
        if (chains.isEmpty()) {
            throw new IllegalArgumentException(remarks.warnings().get(0));
        }
        List<Draws.Chain> bySize = new ArrayList<>(chains);
        bySize.sort(Comparator.comparingInt(chain -> chain.rows().size()));
        Draws.Chain shortest = bySize.get(0);
        int length = shortest.rows().size();
        int longest = bySize.get(chains.size() - 1).rows().size();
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
            Draws.Chain twin = byHash.putIfAbsent(Arrays.hashCode(chain.rows().column(0, length)), chain);
            if (twin != null && twin.rows().startsLike(chain.rows(), length)) {
                remarks.warn(twin.label() + " and " + chain.label() + " hold the same draws, so the ESS is too high");
                return;
            }
        }
    }
}
