package org.ipla.experiments.internal.sample;

import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ipla.experiments.internal.command.EarlyExit;
import org.ipla.experiments.internal.command.Failures;
import org.ipla.experiments.internal.command.Subcommand;
import org.ipla.experiments.internal.draws.Recording;
import org.ipla.experiments.internal.draws.Schedule;
import org.ipla.experiments.internal.draws.Summary;
import org.ipla.experiments.internal.input.Limits;
import org.ipla.experiments.internal.input.NumberInput;
import org.ipla.experiments.internal.options.ChainOptions;
import org.ipla.experiments.internal.options.Converters;
import org.ipla.experiments.internal.options.FolderOptions;
import org.ipla.experiments.internal.options.PotentialOptions;
import org.ipla.experiments.internal.options.RunOptions;
import org.ipla.experiments.internal.options.StepOptions;
import org.ipla.experiments.internal.output.Json;
import org.ipla.experiments.internal.output.OutputFolder;
import org.ipla.experiments.internal.output.Progress;
import org.ipla.experiments.internal.potential.NamedPotential;
import org.ipla.experiments.internal.sampler.SamplerNames;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.Chains;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Run;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.tuning.BiasMonitor;
import org.ipla.sampler.internal.tuning.RoundingAllowance;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ipla sample}. */
@Command(
        name = "sample",
        description = "Runs chains, saves their draws, and estimates means and moments with standard errors.",
        footer = "%nExample:%n  ipla sample --potential quartic --dim 10 --tau 1e-2 --burn-in 1000 --steps 100000")
public final class SampleCommand extends Subcommand {
    private static final int MAX_STATED_COORDINATES = 10_000;

    @Mixin
    private PotentialOptions potentialOptions = new PotentialOptions();

    @Option(
            names = "--sampler",
            paramLabel = "NAME",
            completionCandidates = SamplerNames.All.class,
            description = "One of ${COMPLETION-CANDIDATES} (default: ipla).")
    private Scheme scheme = Scheme.IPLA;

    @Mixin
    private StepOptions step = new StepOptions();

    @Mixin
    private ChainOptions chain = new ChainOptions();

    @Option(names = "--burn-in", paramLabel = "N", description = "Steps to run and discard first (default: 0).")
    private long burnIn;

    @Option(
            names = "--steps",
            paramLabel = "N",
            description = "Steps of each chain after the burn-in (default: 10000).")
    private long steps = 10_000;

    @Option(
            names = "--thin",
            paramLabel = "N",
            description = "Save one step in N (default: what keeps a chain's file to about 5 MB).")
    private @Nullable Long thin;

    @Option(names = "--chains", paramLabel = "N", description = "Independent chains (default: 4).")
    private int count = 4;

    @Option(
            names = "--first-chain",
            paramLabel = "N",
            description = "The index of the first chain, to split one run among jobs (default: 1).")
    private int first = 1;

    @Mixin
    private RunOptions running = new RunOptions();

    @Mixin
    private FolderOptions folderOptions = new FolderOptions();

    @Override
    public Integer call() throws IOException {
        Ipla given = step.ipla();
        NumberInput start = chain.start();
        NamedPotential potential = potentialOptions.resolve(start);
        double[] point = start == null ? null : start.vector(potential.dimension());
        Preflight preflight = Preflight.of(potential, given, point, scheme.hasProx() && !step.setsDelta());
        try {
            sample(potential, preflight, start);
        } catch (NumericalException failure) {
            throw preflight.explain(failure);
        }
        return Failures.NONE;
    }

    private void sample(NamedPotential potential, Preflight preflight, @Nullable NumberInput start) throws IOException {
        ProxError error = chain.errorOr(ProxError.SOLVER);
        Ipla ipla = preflight.ipla().withError(error);
        RoundingAllowance allowance = new RoundingAllowance();
        Chains chains = chains(potential, step.setsDelta() ? ipla : ipla.withProx(allowance::solver), start);
        BiasMonitor monitor = new BiasMonitor(potential.instances(), scheme.sampler(ipla), ipla.tau(), burnIn, steps);
        Schedule schedule =
                new Schedule(burnIn, steps, thin == null ? Schedule.defaultThin(steps, potential.dimension()) : thin);
        ObjectNode settings = settings(potential, ipla, error, schedule);
        // Jobs that share a folder each have a summary of their own.
        String stem = first == 1 ? "summary" : "summary-" + first;
        List<String> files = new ArrayList<>(List.of(stem + ".json", stem + ".html"));
        for (int offset = 0; offset < count; offset++) {
            files.add(Recording.fileName(first + offset));
        }
        try (OutputFolder folder = folderOptions.open("sample", files)) {
            Recording recording = new Recording(folder.path(), potential, schedule, comments(settings, start), count);
            if (folderOptions.overwrites()) {
                recording.replace(files);
                warnOfOtherChains(folder.path(), files);
            }
            long began = System.nanoTime();
            Run run = run(chains, monitor, recording, folder.path());
            double speed = allSteps() * 1e9 / (double) (System.nanoTime() - began);
            Summary summary = new Summary(recording.kept(), running.threads());
            double proxError = Math.max(run.maxProxError(), allowance.largestError());
            if (allowance.largestError() > 0) {
                summary = summary.withWarning("rounding put the default δ out of reach at some steps, where the prox"
                        + " error was up to " + Numbers.roundedUp(proxError));
            }
            summary = withWarnings(
                    summary, preflight, new BiasWarning(monitor.bias(run), scheme, ipla.tau(), step.setsDelta()));
            BoundBasis basis =
                    scheme.hasProx() ? BoundBasis.of(potential.instances().get()) : null;
            SampleReport report = new SampleReport(settings, run, speed, summary, proxError, basis);
            String json = report.json();
            // Printed first: if the disk is full, the estimates are not lost with the file.
            if (wantsJson()) {
                terminal().print(json);
            } else {
                report.print(terminal());
            }
            summary.warn(terminal());
            folder.write(stem + ".json", json);
            folder.write(stem + ".html", report.page());
            terminal().note("Files are in " + folder.path() + "; the plots are in " + stem + ".html");
        }
    }

    private static Summary withWarnings(Summary summary, Preflight preflight, BiasWarning bias) {
        return preflight
                .whyImproper()
                .map(summary::withOnlyWarning)
                .or(() -> bias.text().map(summary::withWarning))
                .orElse(summary);
    }

    /** Runs the chains. However that ends, a signal included, the files are closed and the user learns where they are. */
    private Run run(Chains chains, BiasMonitor monitor, Recording recording, Path folder) {
        try (Progress progress = Progress.start(terminal(), "sampling", allSteps())) {
            EarlyExit.tidyWith(() -> {
                recording.stop();
                terminal().note("Interrupted. " + whereabouts(recording, folder));
            });
            try {
                return chains.run(index -> monitor.watch(index, recording.observer(index, progress::advance)));
            } catch (RuntimeException | OutOfMemoryError failure) {
                if (recording.saved() > 0) {
                    terminal().note(whereabouts(recording, folder));
                }
                throw failure;
            } finally {
                EarlyExit.tidyWith(() -> {});
            }
        }
    }

    private static String whereabouts(Recording recording, Path folder) {
        return "The draws saved so far (" + recording.saved() + ") are in " + folder;
    }

    private double allSteps() {
        return count * ((double) burnIn + (double) steps);
    }

    private Chains chains(NamedPotential potential, Ipla ipla, @Nullable NumberInput start) {
        if (count > Limits.CHAINS) {
            throw new IllegalArgumentException("--chains " + count + " is above the limit of " + Limits.CHAINS);
        }
        if (!scheme.hasProx() && (step.setsDelta() || chain.setsError())) {
            terminal().warn(scheme + " has no prox, so --delta, --kappa, --alpha and --error do nothing");
        }
        Chains chains = Chains.of(potential.instances(), scheme.sampler(ipla))
                .burnIn(burnIn)
                .steps(steps)
                .first(first)
                .count(count)
                .seed(running.seed())
                .threads(Math.min(running.threads(), Recording.affordableChains(potential.dimension())));
        return start == null ? chains : chains.start(start.vector(potential.dimension()));
    }

    private ObjectNode settings(NamedPotential potential, Ipla ipla, ProxError error, Schedule schedule) {
        boolean prox = scheme.hasProx();
        return Json.result("sample")
                .put("potential", potential.name())
                .put("dimension", potential.dimension())
                .put("sampler", scheme.name())
                .put("tau", ipla.tau())
                .put("delta", prox ? Double.valueOf(ipla.delta()) : null)
                .put("error", prox ? Converters.spelling(ipla.delta() == 0 ? ProxError.NONE : error) : null)
                .put("burn_in", burnIn)
                .put("steps", steps)
                .put("thin", schedule.thin())
                .put("draws", schedule.draws())
                .put("chains", count)
                .put("first_chain", first)
                .put("seed", running.seed());
    }

    /** Returns what decides a chain's draws, and nothing that differs between the jobs of one run. */
    private static Map<String, String> comments(ObjectNode settings, @Nullable NumberInput start) {
        Map<String, String> comments = new LinkedHashMap<>();
        for (String key :
                List.of("seed", "potential", "dimension", "sampler", "tau", "delta", "error", "burn_in", "steps")) {
            JsonNode value = settings.path(key);
            if (!value.isNull()) {
                comments.put(key, value.isDouble() ? Numbers.exact(value.asDouble()) : value.asText());
            }
        }
        comments.put("start", start == null ? "minimiser" : stated(start.vector()));
        return comments;
    }

    private static String stated(double[] point) {
        return Arrays.stream(point)
                .limit(MAX_STATED_COORDINATES)
                .mapToObj(value -> NumberOutput.toString(value, true))
                .collect(Collectors.joining(" ", "", point.length > MAX_STATED_COORDINATES ? " ..." : ""));
    }

    /** Warns of other chains' files. They may be another job's, so they are kept, but would be read with this run's. */
    private void warnOfOtherChains(Path folder, List<String> own) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            entries.map(entry -> String.valueOf(entry.getFileName()))
                    .filter(name -> name.matches("chain-\\d+\\.csv") && !own.contains(name))
                    .sorted()
                    .findFirst()
                    .ifPresent(name -> terminal()
                            .warn(folder + " also holds chains that this run leaves as they are, such as " + name));
        }
    }
}
