package org.ipla.experiments.internal.sample;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Supplier;
import org.ipla.experiments.internal.command.EarlyExit;
import org.ipla.experiments.internal.command.Failures;
import org.ipla.experiments.internal.command.Subcommand;
import org.ipla.experiments.internal.draws.Recording;
import org.ipla.experiments.internal.draws.Schedule;
import org.ipla.experiments.internal.draws.StanHeader;
import org.ipla.experiments.internal.draws.Summary;
import org.ipla.experiments.internal.input.Limits;
import org.ipla.experiments.internal.input.NumberInput;
import org.ipla.experiments.internal.options.ChainOptions;
import org.ipla.experiments.internal.options.Converters;
import org.ipla.experiments.internal.options.FolderOptions;
import org.ipla.experiments.internal.options.PotentialOptions;
import org.ipla.experiments.internal.options.RunOptions;
import org.ipla.experiments.internal.options.SmoothingOption;
import org.ipla.experiments.internal.options.StepOptions;
import org.ipla.experiments.internal.output.Json;
import org.ipla.experiments.internal.output.OutputFolder;
import org.ipla.experiments.internal.output.Progress;
import org.ipla.experiments.internal.page.Page;
import org.ipla.experiments.internal.potential.NamedPotential;
import org.ipla.experiments.internal.sampler.SamplerNames;
import org.ipla.experiments.internal.sampler.SetOption;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.probe.Integrability;
import org.ipla.prox.internal.probe.Location;
import org.ipla.sampler.Chains;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Run;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.bias.DefaultDelta;
import org.ipla.sampler.internal.bias.Discretisation;
import org.ipla.sampler.internal.warmup.TunedRun;
import org.ipla.sampler.internal.warmup.Tuning;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ipla sample}. */
@Command(
        name = "sample",
        description = "Runs chains, saves their draws, and estimates means and moments with standard errors.",
        footer =
                "%nExamples:%n  ipla sample --potential quartic --dim 10%n  ipla sample --potential quartic --dim 10 --tau 1e-2 --burn-in 1000 --steps 100000")
public final class SampleCommand extends Subcommand {
    private static final long DEFAULT_STEPS = 10_000;
    private static final int MIN_DRAWS = 100;

    @Mixin
    private PotentialOptions potentialOptions = new PotentialOptions();

    @Option(
            names = "--sampler",
            paramLabel = "NAME",
            completionCandidates = SamplerNames.All.class,
            description = "One of ${COMPLETION-CANDIDATES}, or a .scheme file (default: hmc; with --tau, ipla).")
    private @Nullable Scheme scheme;

    @Mixin
    private SetOption set = new SetOption();

    @Mixin
    private StepOptions step = new StepOptions();

    @Mixin
    private SmoothingOption smoothing = new SmoothingOption();

    @Mixin
    private ChainOptions chain = new ChainOptions();

    @Option(
            names = "--accuracy",
            paramLabel = "A",
            description = "With no --tau, the largest bias of a mean or an sd, in sds (default: 0.02).")
    private @Nullable Double accuracy;

    @Option(
            names = "--bias",
            description =
                    "Also measure the bias of each mean and sd, by coupled chains at shorter steps. It costs about 8 runs.")
    private boolean bias;

    @Mixin
    private LengthOptions length = new LengthOptions();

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

    // The draws that are not yet among the results. However the run ends, the user learns where they are.
    private @Nullable Recording underWay;

    @Override
    public Integer call() throws IOException {
        requireConsistentOptions();
        NumberInput start = chain.start();
        NamedPotential potential = potentialOptions.resolve(start);
        double[] point = start == null ? null : start.vector(potential.dimension());
        Setup setup = step.setsTau() ? given(potential, point) : tuned(potential, point);
        String fingerprint = ChainComments.fingerprint(potential.instances().get());
        Supplier<Map<String, String>> comments = () -> ChainComments.of(settings(potential, setup), start, fingerprint);
        Map<String, String> identity = StanHeader.identity(setup.schedule(), comments.get());
        try (OutputFolder folder = folderOptions.open(new JobFiles(identity, first, count))) {
            SampleReport report = sample(potential, setup, folder.draft(), comments);
            ObjectNode json = report.json();
            Page page = report.page();
            print(json, page);
            report.summary().warnings().forEach(terminal()::warn);
            String stem = JobFiles.summary(first);
            folder.write(stem + ".json", Json.text(json));
            folder.write(stem + ".html", report.summary().addPlotsTo(page).render());
            Path place = folder.commit(setup.failure().isEmpty());
            underWay = null;
            terminal().note("Files are in " + place + "; the plots are in " + stem + ".html");
        } catch (NumericalException failure) {
            throw setup.explain(failure);
        } finally {
            EarlyExit.tidyWith(() -> {});
            if (underWay != null && underWay.saved() > 0) {
                terminal().note(underWay.whereabouts());
            }
        }
        if (setup.failure().isPresent()) {
            throw new NumericalException(setup.failure().get());
        }
        return Failures.NONE;
    }

    private void requireConsistentOptions() {
        if (Require.count("the number of chains", 1, count) > Limits.CHAINS) {
            throw new IllegalArgumentException("--chains " + count + " is above the limit of " + Limits.CHAINS);
        }
        Require.count("the first chain's index", 0, first);
        if (!set.values().isEmpty()) {
            scheme = set.applyTo(requireNonNullElse(scheme, step.setsTau() ? Scheme.IPLA : Scheme.HMC));
        }
        if (bias && scheme != null && scheme.isFile()) {
            throw new IllegalArgumentException("--bias needs a scheme whose limit is known to be the target, and "
                    + scheme + " is a scheme file; 'ipla law' computes its bias, and 'ipla prove' bounds it");
        }
        smoothing.requireUse(scheme, step);
        boolean setsProx = step.setsDelta() || chain.setsError();
        if (!step.setsTau() && setsProx) {
            throw new IllegalArgumentException(
                    "--delta, --kappa, --alpha and --error need --tau; without it δ is tuned too");
        }
        if (step.setsTau() && accuracy != null) {
            throw new IllegalArgumentException(
                    "--accuracy chooses the step size, so give it or --tau, not both; --bias measures what a given step costs");
        }
        if (scheme != null && !scheme.hasProx() && setsProx) {
            terminal().warn(scheme + " has no prox, so --delta, --kappa, --alpha and --error do nothing");
        }
    }

    private Setup given(NamedPotential potential, double @Nullable [] start) {
        Schedule schedule = length.schedule(0, DEFAULT_STEPS, potential.dimension(), MIN_DRAWS);
        Scheme used =
                requireNonNullElse(scheme, Scheme.IPLA).on(potential.instances().get());
        Ipla ipla = step.ipla();
        Location location = Location.search(potential.instances().get(), start);
        if (used.hasProx() && !step.setsDelta()) {
            ipla = Ipla.of(ipla.tau(), DefaultDelta.of(location, ipla.tau(), start))
                    .allowingRounding(DefaultDelta.ALLOWANCE);
        }
        Discretisation method =
                Discretisation.given(used, smoothing.addTo(ipla).withError(chain.errorOr(ProxError.SOLVER)), location);
        Chains chains = Chains.of(potential.instances(), method.sampler()).burnIn(schedule.burnIn());
        return new GivenStep(
                start == null ? chains : chains.start(start),
                method,
                schedule,
                Integrability.whyImproper(location),
                step.setsDelta(),
                smoothing.isGiven());
    }

    private double accuracy() {
        return requireNonNullElse(accuracy, Tuning.DEFAULT_ACCURACY);
    }

    private Setup tuned(NamedPotential potential, double @Nullable [] start) {
        Tuning.Request request = new Tuning.Request(scheme, accuracy(), start, running.seed());
        terminal().note("Tuning the sampler to the target");
        return new TunedStep(potential, request, length);
    }

    /** Runs the chains until the setup accepts them. Each run replaces the one before, in the files and in memory. */
    private SampleReport sample(
            NamedPotential potential, Setup setup, Path draft, Supplier<Map<String, String>> comments) {
        OptionalDouble tunedFor = step.setsTau() ? OptionalDouble.empty() : OptionalDouble.of(accuracy());
        BiasMeasurement measurement =
                new BiasMeasurement(potential, setup, tunedFor, bias, new ConcurrentSkipListMap<>());
        for (int number = 1; ; number++) {
            Schedule schedule = setup.schedule();
            underWay = new Recording(draft, potential, schedule, comments.get(), count);
            Chains chains = setup.chains().watch(index -> measurement.watch(index, first, schedule.lastStep()));
            double steps = count * ((double) schedule.burnIn() + (double) schedule.steps());
            long began = System.nanoTime();
            Run run = run(chains.steps(schedule.steps()), potential.dimension(), steps, underWay);
            double speed = steps * 1e9 / (double) (System.nanoTime() - began);
            Summary summary = new Summary(underWay.kept(), running.threads(), terminal());
            warnOfRounding(setup.method().settings(), run.maxProxError(), summary);
            if (setup.accepts(summary)) {
                Scheme used = setup.method().scheme();
                SamplerNames.substitute(requireNonNullElse(scheme, used), used).ifPresent(summary::note);
                measurement.addTo(summary, count, running, terminal());
                BoundBasis basis = setup.method().basis(potential.instances().get());
                return new SampleReport(potential, settings(potential, setup), run, setup, speed, summary, basis);
            }
            terminal()
                    .note("The chains have not mixed enough yet; run " + (number + 1) + " of at most "
                            + TunedRun.MAX_RUNS + " has " + setup.schedule().steps() + " steps of each");
        }
    }

    private Run run(Chains chains, int dimension, double steps, Recording recording) {
        EarlyExit.tidyWith(() -> {
            recording.stop();
            terminal().note("Interrupted. " + recording.whereabouts());
        });
        try (Progress progress = Progress.start(terminal(), "sampling", steps)) {
            return chains.first(first)
                    .count(count)
                    .seed(running.seed())
                    .threads(Math.min(running.threads(), Recording.affordableChains(dimension)))
                    .run(index -> recording.observer(index, progress::advance));
        }
    }

    private static void warnOfRounding(Ipla settings, double largest, Summary summary) {
        if (settings.delta() > 0 && settings.error() != ProxError.NONE && largest > settings.delta()) {
            summary.warn("rounding put δ out of reach at some steps, where the prox error was up to "
                    + Numbers.roundedUp(largest));
        }
    }

    private ObjectNode settings(NamedPotential potential, Setup setup) {
        Schedule schedule = setup.schedule();
        Scheme used = setup.method().scheme();
        Ipla ipla = setup.method().settings();
        ProxError error = ipla.delta() == 0 ? ProxError.NONE : ipla.error();
        ObjectNode settings = SamplerNames.addTo(
                        potential.addTo(Json.result("sample")), requireNonNullElse(scheme, used))
                .put("tau", ipla.tau())
                .put("delta", used.hasProx() ? Double.valueOf(ipla.delta()) : null)
                .put("error", used.hasProx() ? Converters.spelling(error) : null);
        if (used == Scheme.MYULA) {
            settings.put("smoothing", ipla.smoothing());
        }
        setup.describe(settings);
        return settings.put("burn_in", schedule.burnIn())
                .put("steps", schedule.steps())
                .put("thin", schedule.thin())
                .put("draws", schedule.draws())
                .put("chains", count)
                .put("first_chain", first)
                .put("seed", running.seed());
    }
}
