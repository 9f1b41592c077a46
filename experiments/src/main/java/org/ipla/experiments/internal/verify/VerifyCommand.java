package org.ipla.experiments.internal.verify;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.regex.Pattern;
import org.ipla.checks.KernelFactory;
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
import org.ipla.experiments.internal.sampler.SamplerNames;
import org.ipla.experiments.internal.sampler.SetOption;
import org.ipla.experiments.internal.source.JavaSource;
import org.ipla.prox.Gaussian;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.Scheme;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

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

    @Option(
            names = "--sampler",
            paramLabel = "FILE",
            description = "Check the KernelFactory in this .java file. It needs --as.")
    private @Nullable Path sampler;

    @Option(
            names = "--as",
            paramLabel = "NAME",
            description =
                    "What the sampler must be: a built-in one such as ula or a .scheme file, whose law it must follow; exact, if it"
                            + " must leave the target invariant; or consistent, if it must tend to the Langevin diffusion.")
    private @Nullable String as;

    @Mixin
    private SetOption set = new SetOption();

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

    @Spec
    private @Nullable CommandSpec spec;

    /** Withdraws an earlier report before the options are parsed, since a bad one ends the run too. */
    static final class EarlierReport implements IParameterPreprocessor {
        private static final Pattern HELP = Pattern.compile("--help|--version|-[hV]+");

        @Override
        public boolean preprocess(
                Stack<String> stack, CommandSpec command, @Nullable ArgSpec unused, Map<String, Object> info) {
            // The stack has the last argument first.
            for (int i = stack.size() - 1; i >= 0 && stack.stream().noneMatch(HELP.asMatchPredicate()); i--) {
                String option = (stack.get(i).equals("--out") && i > 0) ? "--out=" + stack.get(i - 1) : stack.get(i);
                if (option.startsWith("--out=")) {
                    ReportFiles.withdraw(Path.of(option.substring("--out=".length())));
                }
            }
            return false;
        }
    }

    @Override
    public Integer call() throws IOException {
        long began = System.nanoTime();
        if (effort != null && budget != null) {
            throw new IllegalArgumentException("--budget chooses the effort, so give it or --effort, not both");
        }
        boolean hasPotential = potentialOptions.isGiven() || outsideV;
        boolean hasSampler = sampler != null || as != null || !set.values().isEmpty();
        if (claims != null && hasPotential) {
            throw new IllegalArgumentException(
                    "--claims cannot be combined with --potential, --dim or --outside-v: a claim draws its own potentials");
        }
        if (hasSampler && (claims != null || hasPotential)) {
            throw new IllegalArgumentException("--sampler and --as cannot be combined with --potential, --dim,"
                    + " --outside-v or --claims: a sampler is checked on targets whose laws are known");
        }
        boolean isPaper = !hasPotential && claims == null && !hasSampler;
        if (running.threads() > 1 && !isPaper) {
            // A run whose report is thrown away loads jqwik and the JSON writer, while the user's file compiles.
            Verification trivial = Verification.of("preload", () -> Gaussian.standard(1))
                    .only("pure")
                    .effort(0.001);
            ForkJoinPool.commonPool().execute(() -> trivial.threads(1).run().toJson());
        }
        Verification verification = subject(hasPotential, hasSampler)
                .seed(running.seed())
                .effort(requireNonNullElse(effort, 1.0))
                .only(only.toArray(String[]::new));
        try (OutputFolder folder = FolderOptions.open(out, ReportFiles.RESULTS, true)) {
            // The plots are made beside the checks, or before them on one thread, so that a budget covers them.
            CompletableFuture<List<PaperPlot>> figures = CompletableFuture.supplyAsync(
                    () -> (isPaper && only.isEmpty()) ? PaperPlot.all() : List.of(),
                    running.threads() > 1 ? ForkJoinPool.commonPool() : Runnable::run);
            Report report = run(verification, began);
            Wording wording =
                    new Wording(report, requireNonNull(spec).commandLine().getParseResult());
            if (wantsJson()) {
                terminal().print(report.toJson());
            } else {
                ReportText.print(wording, terminal());
            }
            terminal().requireDelivered();
            ReportFiles.write(folder, report, new ReportPage(wording).render(figures.join()), terminal()::note);
            terminal().note("The report is " + folder.path().resolve(ReportFiles.PAGE));
            return report.passed() ? Failures.NONE : Failures.CHECK;
        }
    }

    private Verification subject(boolean hasPotential, boolean hasSampler) throws IOException {
        int threads = running.threads();
        if (claims != null) {
            return ClaimFile.verification(claims, threads, terminal()::warn);
        }
        if (!hasPotential) {
            return (hasSampler ? ofSampler() : Verification.ofPaper()).threads(threads);
        }
        NamedPotential potential = potentialOptions.resolve(null, DEFAULT_DIMENSION);
        potential.coordinatesOf("V and its points are").ifPresent(terminal()::note);
        String name = potential.shortName();
        Verification audit = outsideV
                ? Verification.ofOutsideV(name, potential.instances(), "--outside-v says so")
                : Verification.of(name, potential.instances());
        return audit.threads(threads);
    }

    private Verification ofSampler() throws IOException {
        if (sampler == null) {
            throw new IllegalArgumentException(
                    (as == null ? "--set" : "--as") + " needs --sampler, the .java file of the sampler to check");
        }
        if (!sampler.toString().endsWith(".java")) {
            throw new IllegalArgumentException("verify's --sampler takes the path of a .java file, not '" + sampler
                    + "'; the built-in samplers are checked by verify with no options");
        }
        if (as == null) {
            throw new IllegalArgumentException("--sampler needs --as, to say what the sampler must be: a built-in one"
                    + " such as ula, a .scheme file, exact, or consistent");
        }
        ThreadLocal<KernelFactory> factories =
                ThreadLocal.withInitial(JavaSource.compile(sampler).instances(KernelFactory.class, "sampler"));
        // A class that cannot be created is bad input, so it must show before the checks begin.
        KernelFactory first = factories.get();
        String name = first.getClass().getSimpleName();
        KernelFactory kernels = (potential, tau, delta) -> factories.get().create(potential, tau, delta);
        return Scheme.isPath(as) || !set.values().isEmpty()
                ? Verification.ofSampler(name, kernels, set.applyTo(SamplerNames.scheme(as)))
                : Verification.ofSampler(name, kernels, as);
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
}
