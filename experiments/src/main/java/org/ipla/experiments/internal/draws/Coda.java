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
    private static final Pattern CHAIN = Pattern.compile("(?i)(.*?)[-_.]?(?:chain)?[-_.]?\\d*\\.(?:txt|out)");
    private static final Pattern RANGE = Pattern.compile("\"?([^\\s\"]++)\"?\\s++(\\d{1,9})\\s++(\\d{1,9})");

    record Range(String name, int first, int last) {}

    /** Returns the index in a file, if it has the name and the rows of one. */
    static Optional<Coda> at(Path file) throws IOException {
        if (stem(file, INDEX).isEmpty() || !Files.isRegularFile(file) || Files.size(file) > Limits.FILE_BYTES) {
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

    /** Tells whether a file is named as a chain of this index: CODAchain1.txt of CODAindex.txt, or jags.out of jags.ind. */
    boolean owns(Path file) {
        return stem(file, CHAIN).equals(stem(index, INDEX));
    }

    static boolean mayBeChain(Path file) {
        return stem(file, CHAIN).isPresent();
    }

    private static Optional<String> stem(Path file, Pattern pattern) {
        Matcher name = pattern.matcher(String.valueOf(file.getFileName()));
        return name.matches() ? Optional.of(name.group(1).toLowerCase(Locale.ROOT)) : Optional.empty();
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
