package org.ipla.experiments.internal.reproduce;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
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

/** {@code ipla reproduce}. The experiments are listed in {@link Experiment}. */
@Command(
        name = "reproduce",
        description = "Runs the paper's experiments, and writes a page that sets the results beside the printed ones.",
        footer = "%nExamples:%n  ipla reproduce table1%n  ipla reproduce all --quick")
public final class ReproduceCommand extends Subcommand {
    private static final String ALL = "all";
    private static final String PAGE = "reproduction.html";
    private static final String JSON = "reproduction.json";

    @Parameters(
            paramLabel = "EXPERIMENT",
            completionCandidates = Names.class,
            description = "One of ${COMPLETION-CANDIDATES}.")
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
        List<Experiment> experiments = chosen();
        if (picture != null && !experiments.contains(Experiment.DECONVOLUTION)) {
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
            Setup setup = new Setup(quick, running.seed(), running.threads(), terminal(), photograph);
            for (Experiment experiment : experiments) {
                Chapter chapter = experiment.run(setup);
                chapter.addTo(json);
                chapter.addTo(page);
                // Save after each experiment, so that an interrupt loses only the one that is running.
                folder.write(JSON, Json.text(json));
                folder.write(PAGE, page.render());
                if (experiment != experiments.get(experiments.size() - 1)) {
                    terminal().note("The results so far are in " + folder.draft());
                }
                if (!wantsJson()) {
                    chapter.print(terminal());
                    terminal().print("");
                }
            }
            if (wantsJson()) {
                terminal().print(Json.text(json));
            }
            folder.commit();
            terminal().note("The page is " + folder.path().resolve(PAGE));
        }
        return Failures.NONE;
    }

    private List<Experiment> chosen() {
        List<Experiment> chosen = Arrays.stream(Experiment.values())
                .filter(experiment -> name.equals(ALL) || name.equals(experiment.id()))
                .toList();
        if (chosen.isEmpty()) {
            throw new IllegalArgumentException(
                    "unknown experiment " + NumberText.quote(name) + "; use " + String.join(", ", new Names()));
        }
        return chosen;
    }

    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Stream.concat(Arrays.stream(Experiment.values()).map(Experiment::id), Stream.of(ALL))
                    .iterator();
        }
    }
}
