package org.ipla.experiments.internal.reproduce;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.ipla.experiments.internal.command.Failures;
import org.ipla.experiments.internal.command.Subcommand;
import org.ipla.experiments.internal.deconvolve.Deconvolution;
import org.ipla.experiments.internal.input.NumberText;
import org.ipla.experiments.internal.options.FolderOptions;
import org.ipla.experiments.internal.options.RunOptions;
import org.ipla.experiments.internal.output.Json;
import org.ipla.experiments.internal.output.OutputFolder;
import org.ipla.experiments.internal.output.Results;
import org.ipla.experiments.internal.page.Html;
import org.ipla.experiments.internal.page.Page;
import org.ipla.experiments.internal.picture.Picture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ipla reproduce}.  */
@Command(
        name = "reproduce",
        description = "Runs the paper's experiments, and writes a page that sets the results beside the printed ones.",
        footer = "%nExamples:%n  ipla reproduce table1%n  ipla reproduce all --quick")
public final class ReproduceCommand extends Subcommand {
    private static final String ALL = "all";
    private static final String DECONVOLUTION = "deconvolution";
    private static final List<String> EXPERIMENTS = List.of("table1", "table2", "figures", DECONVOLUTION);
    private static final String CHOICES = "table1, table2, figures, deconvolution, all";
    private static final String PAGE = "reproduction.html";
    private static final String JSON = "reproduction.json";

    @Parameters(paramLabel = "EXPERIMENT", description = "One of " + CHOICES + ".")
    private String name = "";

    @Option(names = "--quick", description = "Run a small version, for a look.")
    private boolean quick;

    @Option(names = "--picture", paramLabel = "FILE", description = "The picture to deconvolve (default: a drawn one).")
    private @Nullable Path picture;

    @Mixin
    private RunOptions running = new RunOptions();

    @Mixin
    private FolderOptions files = new FolderOptions();

    @Override
    public Integer call() throws IOException {
        if (!name.equals(ALL) && !EXPERIMENTS.contains(name)) {
            throw new IllegalArgumentException("unknown experiment " + NumberText.quote(name) + "; use " + CHOICES);
        }
        List<String> experiments = name.equals(ALL) ? EXPERIMENTS : List.of(name);
        if (picture != null && !experiments.contains(DECONVOLUTION)) {
            throw new IllegalArgumentException("--picture is for the experiment deconvolution");
        }
        Picture photograph = picture == null ? null : Deconvolution.read(picture, terminal());
        ObjectNode json = Json.result("reproduce")
                .put("experiment", name)
                .put("quick", quick)
                .put("seed", running.seed());
        json.putArray("rows");
        Page page = new Page("The paper's experiments, reproduced")
                .add(Html.tag(
                        "p",
                        "Printed figures are from Benko, Chlebicka, Endal and Miasojedow, Langevin Monte Carlo Beyond"
                                + " Lipschitz Gradient Continuity (AAAI 2025)."))
                .add(Html.tag(
                        "pre",
                        "ipla reproduce " + name + (quick ? " --quick" : "") + " --seed " + running.seed()
                                + (picture == null ? "" : " --picture " + picture)));
        try (OutputFolder folder = files.open(new Results("reproduce", List.of(PAGE, JSON)))) {
            Setup setup = new Setup(running.seed(), running.threads(), terminal(), json, page);
            for (String experiment : experiments) {
                run(experiment, setup, photograph);
                // Save after each experiment, so that an interrupt loses only the one that is running.
                folder.write(JSON, Json.text(json));
                folder.write(PAGE, page.render());
                if (!experiment.equals(experiments.get(experiments.size() - 1))) {
                    terminal().note("The results so far are in " + folder.draft());
                }
                if (!wantsJson()) {
                    page.print(terminal());
                }
            }
            print(json, page);
            folder.commit();
            terminal().note("The page is " + folder.path().resolve(PAGE));
        }
        return Failures.NONE;
    }

    private void run(String experiment, Setup setup, @Nullable Picture photograph) throws IOException {
        int printed = Example.PRINTED_REPLICATES;
        switch (experiment) {
            case "table1" -> new TableChapter(Example.lightTails(), quick ? 5 : printed, setup).add();
            case "table2" -> new TableChapter(Example.ginzburgLandau(), quick ? 10 : printed, setup).add();
            case "figures" -> {
                new Trajectories(Example.lightTails(), setup).add();
                new StepSizes(setup, quick ? StepSizes.QUICK : StepSizes.FULL).addTo(setup.page());
            }
            default -> DeconvolutionChapter.run(setup, photograph, quick);
        }
    }
}
