package org.ipla.experiments.internal.verify;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Stack;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.regex.Pattern;
import org.ipla.checks.PaperPlot;
import org.ipla.checks.Report;
import org.ipla.checks.Verification;
import org.ipla.experiments.internal.command.Failures;
import org.ipla.experiments.internal.command.Subcommand;
import org.ipla.experiments.internal.options.FolderOptions;
import org.ipla.experiments.internal.options.PotentialOptions;
import org.ipla.experiments.internal.options.RunOptions;
import org.ipla.experiments.internal.output.OutputFolder;
import org.ipla.experiments.internal.output.Progress;
import org.ipla.experiments.internal.potential.NamedPotential;
import org.ipla.prox.internal.Numbers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** {@code ipla verify}. */
@Command(
        name = "verify",
        preprocessor = VerifyCommand.EarlierReport.class,
        description =
                "Checks the paper's statements, or your own potential, claims or sampler, and writes report.html, report.json and junit.xml.",
        footer =
                "%nExamples:%n  ipla verify%n  ipla verify --potential My.java --seed 3%n  ipla verify --claims Draft.java%n  ipla verify --sampler Mine.java --as exact")
public final class VerifyCommand extends Subcommand {
    // In one dimension, faults that mix up coordinates cannot show.
    private static final int DEFAULT_DIMENSION = 3;
    private static final double OVERRUN = 1.1;

    @Mixin
    private PotentialOptions potentialOptions = new PotentialOptions();

    @Option(
            names = "--outside-v",
            description = "Check the potential as if it declared that it is outside the paper's assumption (V).")
    private boolean outsideV;

    @Option(names = "--claims", paramLabel = "FILE", description = "Check the claims in this .claims or .java file.")
    private @Nullable Path claims;

    @Mixin
    private SamplerOptions samplerOptions = new SamplerOptions();

    @Option(
            names = "--effort",
            paramLabel = "F",
            description = "Multiplies the number of cases, by 0.001 to 1000 (default: 1).")
    private @Nullable Double effort;

    @Option(
            names = "--budget",
            paramLabel = "TIME",
            description = "Chooses the effort to fit a time, such as 60s, 5m or 1h.")
    private @Nullable Duration budget;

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

    /** Withdraws an earlier report before the options are parsed, since a bad one ends the run too. */
    static final class EarlierReport implements IParameterPreprocessor {
        private static final Pattern HELP = Pattern.compile("--help|--version|-[hV]+");

        @Override
        public boolean preprocess(
                Stack<String> stack, CommandSpec command, @Nullable ArgSpec unused, Map<String, Object> info) {
            List<String> args = new ArrayList<>(stack);
            Collections.reverse(args);
            if (args.stream().noneMatch(HELP.asMatchPredicate())) {
                for (int i = 0; i < args.size(); i++) {
                    if (args.get(i).startsWith("--out=")) {
                        withdraw(args.get(i).substring("--out=".length()));
                    } else if (i > 0 && args.get(i - 1).equals("--out")) {
                        withdraw(args.get(i));
                    }
                }
            }
            return false;
        }

        private static void withdraw(String folder) {
            try {
                ReportFiles.withdraw(Path.of(folder));
            } catch (IOException failure) {
                throw new IllegalArgumentException(
                        "cannot rename the earlier report in " + folder + ": " + failure.getMessage(), failure);
            } catch (InvalidPathException leftToTheParser) {
                // No folder has this name, so there is no report in it.
            }
        }
    }

    @Override
    public Integer call() throws IOException {
        long began = System.nanoTime();
        if (effort != null && budget != null) {
            throw new IllegalArgumentException("--budget chooses the effort, so give it or --effort, not both");
        }
        if (claims != null && (potentialOptions.isGiven() || outsideV)) {
            throw new IllegalArgumentException(
                    "--claims cannot be combined with --potential, --dim or --outside-v: a claim draws its own potentials");
        }
        if (samplerOptions.isGiven() && (claims != null || potentialOptions.isGiven() || outsideV)) {
            throw new IllegalArgumentException("--sampler and --as cannot be combined with --potential, --dim,"
                    + " --outside-v or --claims: a sampler is checked on targets whose laws are known");
        }
        if (running.threads() > 1 && (potentialOptions.isGiven() || claims != null || samplerOptions.isGiven())) {
            Preload.start();
        }
        NamedPotential potential =
                potentialOptions.isGiven() || outsideV ? potentialOptions.resolve(null, DEFAULT_DIMENSION) : null;
        if (potential != null) {
            potential.coordinatesOf("V and its points are").ifPresent(terminal()::note);
        }
        Verification verification = subject(potential)
                .seed(running.seed())
                .effort(requireNonNullElse(effort, 1.0))
                .only(only.toArray(String[]::new));
        try (OutputFolder folder = FolderOptions.open(out, ReportFiles.RESULTS, true)) {
            boolean hasPlots = potential == null && claims == null && !samplerOptions.isGiven() && only.isEmpty();
            // The plots are made beside the checks, or before them on one thread, so that a budget covers them.
            CompletableFuture<List<PaperPlot>> figures = CompletableFuture.supplyAsync(
                    () -> hasPlots ? PaperPlot.all() : List.of(),
                    running.threads() > 1 ? ForkJoinPool.commonPool() : Runnable::run);
            Report report = run(verification, began);
            Replay replay = replay(potential, report.effort());
            String json = report.toJson();
            if (wantsJson()) {
                terminal().print(json);
            } else {
                ReportText.print(report, replay, terminal());
            }
            terminal().requireDelivered();
            ReportFiles.write(
                    folder,
                    Map.of(
                            ReportFiles.JSON,
                            json,
                            ReportFiles.JUNIT,
                            report.toJunitXml(),
                            ReportFiles.PAGE,
                            ReportPage.render(report, replay, figures.join())),
                    report.passed(),
                    terminal()::note);
            terminal().note("The report is " + folder.path().resolve(ReportFiles.PAGE));
            return report.passed() ? Failures.NONE : Failures.CHECK;
        }
    }

    private Verification subject(@Nullable NamedPotential potential) throws IOException {
        int threads = running.threads();
        if (claims != null && claims.toString().toLowerCase(Locale.ROOT).endsWith(".claims")) {
            return Verification.ofClaims(TextClaims.read(claims)).threads(threads);
        }
        if (claims != null) {
            ClaimFile file = ClaimFile.read(claims, terminal()::warn);
            return Verification.ofClaims(file.claims()).threads(file.sharesState() ? 1 : threads);
        }
        if (samplerOptions.isGiven()) {
            return samplerOptions.verification().threads(threads);
        }
        if (potential == null) {
            return Verification.ofPaper().threads(threads);
        }
        return (outsideV
                        ? Verification.ofOutsideV(potential.shortName(), potential.instances(), "--outside-v says so")
                        : Verification.of(potential.shortName(), potential.instances()))
                .threads(threads);
    }

    private Report run(Verification verification, long began) {
        if (budget != null) {
            Duration left = budget.minusNanos(System.nanoTime() - began);
            verification.budget(left.isNegative() || left.isZero() ? Duration.ofNanos(1) : left);
        }
        Report report;
        try (Progress progress = Progress.start(terminal(), "checking", 1)) {
            report = verification.progress(progress::reach).run();
        }
        double seconds = (double) (System.nanoTime() - began) / 1e9;
        if (budget != null && seconds > OVERRUN * (double) budget.toMillis() / 1000) {
            terminal()
                    .warn("the run took " + Numbers.rounded(seconds, 2)
                            + " s, over its budget: the smallest run, and a case that has begun, are never cut short");
        }
        return report;
    }

    private Replay replay(@Nullable NamedPotential potential, double chosenEffort) {
        List<String> options = new ArrayList<>(samplerOptions.replay());
        if (potential != null) {
            options.addAll(List.of("--potential", potential.name(), "--dim", Integer.toString(potential.dimension())));
            options.addAll(potential.dataOption());
        }
        if (claims != null) {
            options.addAll(List.of("--claims", claims.toString()));
        }
        if (outsideV) {
            options.add("--outside-v");
        }
        if (chosenEffort != 1) {
            options.addAll(List.of("--effort", Numbers.exact(chosenEffort)));
        }
        return new Replay(options);
    }
}
