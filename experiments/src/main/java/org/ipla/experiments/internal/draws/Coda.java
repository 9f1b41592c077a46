package org.ipla.experiments.internal.draws;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ipla.experiments.internal.input.Labels;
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

    /** Returns the index in a file, if it has the name and the rows of one. */
    static Optional<Coda> at(Path file) throws IOException {
        if (!INDEX.matcher(String.valueOf(file.getFileName())).matches()
                || !Files.isRegularFile(file)
                || Files.size(file) > Limits.FILE_BYTES) {
            return Optional.empty();
        }
        List<Range> ranges = new ArrayList<>();
        for (String line : TextFile.read(file, Limits.FILE_BYTES).lines().toList()) {
            Matcher range = RANGE.matcher(line.strip());
            if (range.matches()) {
                ranges.add(
                        new Range(range.group(1), Integer.parseInt(range.group(2)), Integer.parseInt(range.group(3))));
            } else if (!line.isBlank()) {
                return Optional.empty();
            }
        }
        ranges.sort(Comparator.comparingInt(Range::first));
        return ranges.isEmpty() ? Optional.empty() : Optional.of(new Coda(file, ranges));
    }

    /**
     * Returns the index that a chain's file is named after: jags.ind for jags.out, or CODAindex.txt for CODAchain1.txt. The
     * longest name wins, so that fit2.out goes with fit2.ind and not with fit.ind.
     */
    static Optional<Coda> owner(Path chain, List<Coda> indices) {
        return indices.stream()
                .filter(coda -> Pattern.compile(Pattern.quote(coda.stem()) + CHAIN_ENDING, Pattern.CASE_INSENSITIVE)
                        .matcher(String.valueOf(chain.getFileName()))
                        .matches())
                .max(Comparator.comparingInt((Coda coda) -> coda.stem().length())
                        // Both fit.ind and fitindex.txt may be there.
                        .thenComparing(coda -> isText(coda.index) == isText(chain)));
    }

    private static boolean isText(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".txt");
    }

    static boolean mayBeChain(Path file) {
        return file.toString().matches("(?i).*" + CHAIN_ENDING);
    }

    private String stem() {
        return INDEX.matcher(String.valueOf(index.getFileName())).replaceFirst("$1");
    }

    /** Returns a chain's rows, each with the name of its variable. */
    Sheet named(Sheet chain) {
        KeptDraws rows = chain.chains().get(0);
        if (chain.columns().size() != 2 || chain.chains().size() != 1) {
            throw chain.refusal("a chain of " + index + " must have two columns, the iteration and the value");
        }
        int promised = ranges.get(ranges.size() - 1).last;
        if (rows.size() != promised) {
            throw chain.refusal("there are " + rows.size() + " rows, but " + index + " counts " + promised);
        }
        Labels names = new Labels();
        KeptDraws named = new KeptDraws(3);
        for (Range range : ranges) {
            if (range.first != named.size() + 1 || range.last < range.first || range.last > promised) {
                throw new IllegalArgumentException(index + ": the rows of " + NumberText.quote(range.name)
                        + " must start at " + (named.size() + 1) + " and end before the next variable's");
            }
            for (int i = range.first - 1; i < range.last; i++) {
                named.add(new double[] {rows.get(i, 0), names.code(range.name), rows.get(i, 1)});
            }
        }
        List<Sheet.Column> columns = List.of(
                new Sheet.Column("iteration", null),
                new Sheet.Column("variable", names),
                new Sheet.Column("value", null));
        return new Sheet(chain.file(), columns, chain.labels(), List.of(named));
    }
}
