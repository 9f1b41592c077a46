package org.ipla.experiments.internal.draws;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ipla.experiments.internal.draws.Sheet.Column;
import org.ipla.experiments.internal.input.Limits;
import org.ipla.experiments.internal.input.NumberText;
import org.ipla.experiments.internal.input.TextFile;

/**
 * The index of CODA files, as JAGS and BUGS write them. A chain's file has an iteration and a value in each row, and the
 * index gives each variable's first and last row.
 */
record Coda(Path index, List<Range> ranges) {
    private static final Pattern INDEX = Pattern.compile("(?i)(.*?)[-_.]?(?:index\\.txt|\\.ind)");
    private static final String CHAIN_ENDING = "[-_.]?(?:chain)?[-_.]?\\d*\\.(?:txt|out)";
    private static final Pattern RANGE = Pattern.compile("\"?([^\\s\"]++)\"?\\s++(\\d{1,9})\\s++(\\d{1,9})");

    record Range(String name, int first, int last) {}

    /** Returns the indices among these files: those that have the name and the rows of one. */
    static List<Coda> among(List<Path> files) throws IOException {
        List<Coda> indices = new ArrayList<>();
        for (Path file : files) {
            if (INDEX.matcher(name(file)).matches()
                    && Files.isRegularFile(file)
                    && Files.size(file) <= Limits.FILE_BYTES) {
                List<String> lines = TextFile.read(file, Limits.FILE_BYTES)
                        .lines()
                        .filter(line -> !line.isBlank())
                        .toList();
                List<Range> ranges = lines.stream()
                        .map(line -> RANGE.matcher(line.strip()))
                        .filter(Matcher::matches)
                        .map(row ->
                                new Range(row.group(1), Integer.parseInt(row.group(2)), Integer.parseInt(row.group(3))))
                        .sorted(Comparator.comparingInt(Range::first))
                        .toList();
                if (!ranges.isEmpty() && ranges.size() == lines.size()) {
                    indices.add(new Coda(file, ranges));
                }
            }
        }
        return indices;
    }

    /**
     * Returns the index that a chain's file is named after: jags.ind for jags.out, or CODAindex.txt for CODAchain1.txt. The
     * longest name wins, so that fit2.out goes with fit2.ind and not with fit.ind.
     */
    static Optional<Coda> owner(Path chain, List<Coda> indices) {
        return indices.stream()
                .filter(coda -> name(chain).matches(Pattern.quote(coda.stem()) + CHAIN_ENDING))
                .max(Comparator.comparingInt((Coda coda) -> coda.stem().length())
                        // Both fit.ind and fitindex.txt may be there.
                        .thenComparing(coda ->
                                name(coda.index).endsWith(".txt") == name(chain).endsWith(".txt")));
    }

    static boolean mayBeChain(Path file) {
        return name(file).matches(".*" + CHAIN_ENDING) && Files.isRegularFile(file);
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    }

    private String stem() {
        return INDEX.matcher(name(index)).replaceFirst("$1");
    }

    /** Returns a chain's rows, each with the name of its variable. */
    Sheet named(Sheet chain) {
        if (chain.columns().size() != 2) {
            throw chain.refusal("a chain of " + index + " must have two columns, the iteration and the value");
        }
        int[] codes = new int[(int) chain.rows().count()];
        int promised = ranges.get(ranges.size() - 1).last;
        if (codes.length != promised) {
            throw chain.refusal("there are " + codes.length + " rows, but " + index + " counts " + promised);
        }
        for (int i = 0; i < ranges.size(); i++) {
            Range range = ranges.get(i);
            int start = i == 0 ? 1 : ranges.get(i - 1).last + 1;
            if (range.first != start || range.last < start || range.last > promised) {
                throw new IllegalArgumentException(index + ": the rows of " + NumberText.quote(range.name)
                        + " must start at " + start + " and end before the next variable's");
            }
            Arrays.fill(codes, start - 1, range.last, i);
        }
        return chain.with(List.of(
                new Column("iteration", List.of(), chain.columns().get(0).cells()),
                new Column("variable", ranges.stream().map(Range::name).toList(), row -> codes[row]),
                new Column("value", List.of(), chain.columns().get(1).cells())));
    }
}
