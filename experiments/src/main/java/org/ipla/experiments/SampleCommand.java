package org.ipla.experiments;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.ipla.experiments.internal.input.NumberInput;
import org.ipla.experiments.internal.output.Json;
import org.ipla.experiments.internal.output.OutputFolder;
import org.ipla.experiments.internal.potential.NamedPotential;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.Chains;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Run;
import org.ipla.sampler.Sampler;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ipla sample}. */
@Command(
        name = "sample",
        description = "Runs chains and estimates E|X|^2, E|X|^4 and E|X|^6, with standard errors.",
        footer = "%nExample:%n  ipla sample --potential quartic --dim 10 --tau 1e-3 --burn-in 1000 --steps 100000")
final class SampleCommand extends Subcommand {
    private static final String SUMMARY = "summary.json";
    private static final List<Integer> MOMENTS = List.of(2, 4, 6);
    private static final int MOST_CHAINS = 4096;

    enum Algorithm {
        IPLA
    }

    @Mixin
    private PotentialOptions potentialOptions = new PotentialOptions();

    @Option(names = "--sampler", paramLabel = "NAME", description = "The algorithm: ipla.")
    private Algorithm algorithm = Algorithm.IPLA;

    @Mixin
    private StepOptions step = new StepOptions();

    @Mixin
    private ChainOptions chain = new ChainOptions();

    @Option(names = "--burn-in", paramLabel = "N", description = "Steps to leave out of the estimates (default: 0).")
    private long burnIn;

    @Option(
            names = "--steps",
            paramLabel = "N",
            description = "Steps of each chain after the burn-in (default: 10000).")
    private long steps = 10_000;

    @Option(names = "--chains", paramLabel = "N", description = "Independent chains (default: 4).")
    private int count = 4;

    @Mixin
    private RunOptions running = new RunOptions();

    @Mixin
    private FolderOptions folderOptions = new FolderOptions();

    @Override
    public Integer call() throws IOException {
        ProxError error = chain.errorOr(ProxError.SOLVER);
        Ipla ipla = step.ipla().withError(error);
        NumberInput start = chain.start();
        NamedPotential potential = potentialOptions.resolve(start);
        Chains chains = chains(potential, ipla, start);
        try (OutputFolder folder = folderOptions.open("sample", List.of(SUMMARY))) {
            long began = System.nanoTime();
            Run run = chains.run();
            double speed = count * ((double) burnIn + (double) steps) * 1e9 / (double) (System.nanoTime() - began);
            String summary = Json.text(withResults(settings(potential, ipla, error), run, speed));
            // Printed first: if the disk is full, the estimates are not lost with the file.
            if (wantsJson()) {
                terminal().print(summary);
            } else {
                print(potential, ipla, run, speed);
            }
            folder.write(SUMMARY, summary);
            terminal().note("Files are in " + folder.path());
        }
        return Failures.NONE;
    }

    private Chains chains(NamedPotential potential, Sampler sampler, @Nullable NumberInput start) {
        if (count > MOST_CHAINS) {
            throw new IllegalArgumentException("--chains " + count + " is above the limit of " + MOST_CHAINS);
        }
        Chains chains = Chains.of(potential.instances(), sampler)
                .burnIn(burnIn)
                .steps(steps)
                .count(count)
                .seed(running.seed())
                .threads(running.threads());
        return start == null ? chains : chains.start(start.vector(potential.dimension()));
    }

    private ObjectNode settings(NamedPotential potential, Ipla ipla, ProxError error) {
        return Json.result("sample")
                .put("potential", potential.name())
                .put("dimension", potential.dimension())
                .put("sampler", Converters.spelling(algorithm))
                .put("tau", ipla.tau())
                .put("delta", ipla.delta())
                .put("error", Converters.spelling(ipla.delta() == 0 ? ProxError.NONE : error))
                .put("burn_in", burnIn)
                .put("steps", steps)
                .put("chains", count)
                .put("seed", running.seed());
    }

    private static ObjectNode withResults(ObjectNode result, Run run, double speed) {
        ObjectNode moments = result.putObject("moments");
        for (int m : MOMENTS) {
            Run.Average average = run.moment(m);
            ObjectNode moment = moments.putObject(Integer.toString(m))
                    .put("mean", average.mean())
                    .putNull("mcse");
            average.mcse().ifPresent(mcse -> moment.put("mcse", mcse));
        }
        return result.put("max_prox_error", run.maxProxError()).put("steps_per_second", speed);
    }

    private void print(NamedPotential potential, Ipla ipla, Run run, double speed) throws IOException {
        terminal()
                .print("IPLA on " + potential.name() + ", d = " + potential.dimension() + ", τ = "
                        + Numbers.exact(ipla.tau()) + ", δ = " + Numbers.rounded(ipla.delta(), 6) + ", seed "
                        + running.seed());
        terminal().print(count + " × " + steps + " steps after a burn-in of " + burnIn + "\n\n");
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("moment", "mean", "standard error"));
        for (int m : MOMENTS) {
            Run.Average average = run.moment(m);
            String mcse = average.mcse().isPresent()
                    ? Numbers.rounded(average.mcse().getAsDouble(), 2)
                    : "unknown: the chains are too short, or never moved";
            rows.add(List.of("E|X|^" + m, Numbers.rounded(average.mean(), 6), mcse));
        }
        terminal().printTable(rows);
        terminal()
                .print("\nlargest prox error " + Numbers.roundedUp(run.maxProxError()) + "; "
                        + Numbers.rounded(speed, 3) + " steps a second");
    }
}
