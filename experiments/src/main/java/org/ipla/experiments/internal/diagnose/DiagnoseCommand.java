package org.ipla.experiments.internal.diagnose;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ipla.experiments.internal.command.Failures;
import org.ipla.experiments.internal.command.Subcommand;
import org.ipla.experiments.internal.draws.Draws;
import org.ipla.experiments.internal.draws.DrawsReader;
import org.ipla.experiments.internal.draws.Summary;
import org.ipla.experiments.internal.output.Json;
import org.ipla.experiments.internal.output.OutputFolder;
import org.ipla.experiments.internal.output.Results;
import org.ipla.experiments.internal.page.Html;
import org.ipla.experiments.internal.page.Page;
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
                    + " stands for its .csv files, or its CODA files.")
    private List<Path> paths = new ArrayList<>();

    @Option(names = "--out", paramLabel = "DIR", description = "Also write a page of plots into this folder.")
    private @Nullable Path out;

    @Option(names = "--overwrite", description = "Replace an earlier page in that folder.")
    private boolean overwrite;

    @Override
    public Integer call() throws IOException {
        try (OutputFolder folder =
                out == null ? null : OutputFolder.at(out, new Results("diagnose", List.of(PAGE)), overwrite)) {
            Draws draws = DrawsReader.read(paths, terminal());
            Summary summary = new Summary(draws, Runtime.getRuntime().availableProcessors(), terminal());
            int chains = draws.chains().size();
            int length = draws.length();
            String size =
                    chains + (chains == 1 ? " chain of " : " chains of ") + length + (length == 1 ? " draw" : " draws");
            Page page = new Page("Diagnostics").add(Html.tag("p", size), size + "\n\n");
            summary.addTo(page, TABLE_ROWS);
            print(summary.addTo(Json.result("diagnose").put("chains", chains).put("draws", length)), page);
            summary.warnings().forEach(terminal()::warn);
            if (folder != null) {
                folder.write(PAGE, summary.addPlotsTo(page).render());
                folder.commit();
                terminal().note("The plots are in " + folder.path().resolve(PAGE));
            }
        }
        return Failures.NONE;
    }
}
