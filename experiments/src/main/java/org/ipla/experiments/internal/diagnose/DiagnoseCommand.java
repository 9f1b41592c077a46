package org.ipla.experiments.internal.diagnose;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.ipla.experiments.internal.command.Failures;
import org.ipla.experiments.internal.command.Subcommand;
import org.ipla.experiments.internal.draws.Draws;
import org.ipla.experiments.internal.draws.DrawsReader;
import org.ipla.experiments.internal.draws.Summary;
import org.ipla.experiments.internal.draws.SummaryPage;
import org.ipla.experiments.internal.output.Json;
import org.ipla.experiments.internal.output.OutputFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ipla diagnose}. */
@Command(
        name = "diagnose",
        description = "Gives R-hat, effective sample sizes and standard errors for draws in CSV files.",
        footer = "%nExample:%n  ipla diagnose chain-*.csv")
public final class DiagnoseCommand extends Subcommand {
    private static final String PAGE = "diagnose.html";
    private static final int TABLE_ROWS = 60;

    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "CSV from ipla, Stan or another tool: one chain, or several with a chain column. A folder"
                    + " stands for its .csv files.")
    private List<Path> paths = new ArrayList<>();

    @Option(names = "--out", paramLabel = "DIR", description = "Also write a page of plots into this folder.")
    private @Nullable Path out;

    @Option(names = "--overwrite", description = "Replace an earlier page in that folder.")
    private boolean overwrite;

    @Override
    public Integer call() throws IOException {
        try (OutputFolder folder = out == null ? null : OutputFolder.at(out, overwrite ? List.of() : List.of(PAGE))) {
            Draws draws = DrawsReader.read(files());
            Summary summary = new Summary(draws, Runtime.getRuntime().availableProcessors());
            String size = draws.chains()
                    + (draws.chains() == 1 ? " chain of " : " chains of ")
                    + draws.length()
                    + (draws.length() == 1 ? " draw" : " draws");
            if (wantsJson()) {
                terminal()
                        .print(Json.text(summary.addTo(Json.result("diagnose")
                                .put("chains", draws.chains())
                                .put("draws", draws.length()))));
            } else {
                terminal().print(size + "\n\n");
                summary.print(terminal(), TABLE_ROWS);
            }
            summary.warn(terminal());
            if (folder != null) {
                folder.write(PAGE, SummaryPage.render("Diagnostics", List.of(size), List.of(), summary));
                terminal().note("The plots are in " + folder.path().resolve(PAGE));
            }
        }
        return Failures.NONE;
    }

    private List<Path> files() throws IOException {
        List<Path> files = new ArrayList<>();
        for (Path path : paths) {
            files.addAll(Files.isDirectory(path) ? csvFilesIn(path) : List.of(path));
        }
        return files;
    }

    private static List<Path> csvFilesIn(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            // Shorter names first, so that chain-2 comes before chain-10.
            List<Path> files = entries.filter(file -> String.valueOf(file.getFileName())
                            .toLowerCase(Locale.ROOT)
                            .matches("[^.].*\\.csv"))
                    .sorted(Comparator.comparingInt(
                                    (Path file) -> file.toString().length())
                            .thenComparing(Comparator.naturalOrder()))
                    .toList();
            if (files.isEmpty()) {
                throw new IllegalArgumentException(folder + " holds no .csv files");
            }
            return files;
        }
    }
}
