package org.ipla.experiments;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ipla.checks.Report;
import org.ipla.checks.Verification;
import org.ipla.checks.internal.figures.Figure;
import org.ipla.checks.internal.figures.Figures;
import org.ipla.experiments.internal.output.OutputFolder;
import org.ipla.experiments.internal.potential.NamedPotential;
import org.ipla.experiments.internal.verify.Replay;
import org.ipla.experiments.internal.verify.ReportPage;
import org.ipla.experiments.internal.verify.ReportText;
import org.ipla.prox.internal.Numbers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ipla verify}. */
@Command(
        name = "verify",
        description =
                "Checks the paper's statements, or one potential, and writes report.html, report.json and junit.xml.",
        footer = "%nExamples:%n  ipla verify%n  ipla verify --potential My.java --seed 3")
final class VerifyCommand extends Subcommand {
    // In one dimension, faults that mix up coordinates cannot show.
    private static final int DEFAULT_DIMENSION = 3;

    @Mixin
    private PotentialOptions potentialOptions = new PotentialOptions();

    @Option(
            names = "--effort",
            paramLabel = "F",
            description = "Multiplies the number of cases, by 1 (the default) to 1000.")
    private double effort = 1;

    @Option(
            names = "--only",
            paramLabel = "ID",
            description = "Run only the checks whose id starts so. May be repeated.")
    private List<String> only = new ArrayList<>();

    @Mixin
    private RunOptions running = new RunOptions();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the report, replacing an earlier one (default: a new folder under ipla-out).")
    private @Nullable Path out;

    private int finished;

    @Override
    public Integer call() throws IOException {
        NamedPotential potential =
                potentialOptions.isGiven() ? potentialOptions.resolve(null, DEFAULT_DIMENSION) : null;
        Verification verification = (potential == null
                        ? Verification.ofPaper()
                        : Verification.of(potential.shortName(), potential.instances()))
                .seed(running.seed())
                .effort(effort)
                .threads(running.threads())
                .only(only.toArray(String[]::new));
        try (OutputFolder folder = FolderOptions.open(out, "verify", List.of())) {
            Report report = run(verification);
            Replay replay = replay(potential);
            String json = report.toJson();
            if (wantsJson()) {
                terminal().print(json);
            } else {
                ReportText.print(report, replay, terminal());
            }
            folder.write("report.json", json);
            folder.write("junit.xml", report.toJunitXml());
            List<Figure> figures = potential == null && only.isEmpty() ? Figures.ofPaper() : List.of();
            folder.write("report.html", ReportPage.render(report, replay, figures));
            terminal().note("The report is " + folder.path().resolve("report.html"));
            return report.passed() ? Failures.NONE : Failures.CHECK;
        }
    }

    private Report run(Verification verification) {
        try {
            terminal().progress("checking");
            return verification.run(result -> terminal().progress("checks done: " + ++finished));
        } finally {
            terminal().progress("");
        }
    }

    private Replay replay(@Nullable NamedPotential potential) {
        List<String> options = new ArrayList<>();
        if (potential != null) {
            options.addAll(List.of("--potential", potential.name(), "--dim", Integer.toString(potential.dimension())));
        }
        if (effort != 1) {
            options.addAll(List.of("--effort", Numbers.exact(effort)));
        }
        return new Replay(options);
    }
}
