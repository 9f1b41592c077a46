package org.ipla.experiments.internal.plan;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import org.ipla.checks.Plan;
import org.ipla.checks.Planner;
import org.ipla.experiments.internal.command.Failures;
import org.ipla.experiments.internal.command.Subcommand;
import org.ipla.experiments.internal.input.NumberInput;
import org.ipla.experiments.internal.options.ChainOptions;
import org.ipla.experiments.internal.options.PotentialOptions;
import org.ipla.experiments.internal.output.Json;
import org.ipla.experiments.internal.output.Progress;
import org.ipla.experiments.internal.output.Terminal;
import org.ipla.experiments.internal.potential.NamedPotential;
import org.ipla.experiments.internal.sampler.SamplerNames;
import org.ipla.experiments.internal.sampler.SchemeOptions;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ipla plan}. */
@Command(
        name = "plan",
        description =
                "Finds the step size and the steps for an accuracy: as the paper guarantees, as a proof does, and by the exact law.",
        footer = "%nExample:%n  ipla plan --potential quartic --dim 10 --kl 0.01")
public final class PlanCommand extends Subcommand {
    @Mixin
    private PotentialOptions potentialOptions = new PotentialOptions();

    @Mixin
    private SchemeOptions sampler = new SchemeOptions();

    @Option(names = "--kl", paramLabel = "E", description = "The wanted KL divergence from the target.")
    private @Nullable Double kl;

    @Option(
            names = "--w2-squared",
            paramLabel = "E",
            description = "The wanted squared Wasserstein distance, in place of --kl.")
    private @Nullable Double w2Squared;

    @Option(names = "--kappa", paramLabel = "K", description = "Sets delta = kappa tau^(1 + alpha) (default: 1).")
    private double kappa = 1;

    @Option(names = "--alpha", paramLabel = "A", description = "See --kappa (default: 1).")
    private double alpha = 1;

    @Mixin
    private ChainOptions chain = new ChainOptions();

    @Override
    public Integer call() throws IOException {
        Double accuracy = kl == null ? w2Squared : kl;
        if (accuracy == null || (kl != null && w2Squared != null)) {
            throw new IllegalArgumentException("give one of --kl and --w2-squared");
        }
        Scheme scheme = sampler.scheme();
        NumberInput point = chain.start();
        NamedPotential named = potentialOptions.resolve(point);
        Potential potential = named.instances().get();
        Planner planner = (kl == null ? Planner.forW2Squared(potential, accuracy) : Planner.forKl(potential, accuracy))
                .scaled(kappa, alpha)
                .of(scheme);
        planner = point == null ? planner : planner.from(point.vector(named.dimension()));
        Plan guaranteed;
        Plan certified;
        Plan exact;
        try (Progress progress = Progress.start(terminal(), "planning", 3)) {
            guaranteed = planner.guaranteed(progress::reach);
            progress.reach(1);
            certified = planner.certified();
            progress.reach(2);
            exact = planner.exact(chain.errorOr(ProxError.NONE), share -> progress.reach(2 + share));
        }
        if (guaranteed.settings().isEmpty()
                && certified.settings().isEmpty()
                && exact.settings().isEmpty()) {
            throw new IllegalArgumentException(
                    "no plan can be made. " + guaranteed.note().replaceFirst("\\.?$", ". ")
                            + (kl == null ? certified.note() + " " : "") + exact.note());
        }
        if (wantsJson()) {
            ObjectNode result = SamplerNames.addTo(named.addTo(Json.result("plan")), scheme)
                    .put(kl == null ? "w2_squared" : "kl", accuracy);
            put(result, "guaranteed", guaranteed);
            result.put("guaranteed_rests_on_estimates", guaranteed.estimated());
            put(result, "certified", certified);
            put(result, "exact", exact);
            terminal().print(Json.text(result));
        } else {
            String label = guaranteed.estimated() ? "guaranteed, if the estimates hold" : "guaranteed";
            String goal = (kl == null ? "W₂²" : "KL") + " ≤ " + Numbers.exact(accuracy);
            Terminal out = terminal();
            out.print(SamplerNames.describe(scheme) + " on " + named.name() + ", d = " + named.dimension() + ", to "
                    + goal);
            List<String> header = List.of("", "τ", "δ", "steps");
            out.printTable(List.of(header, row(label, guaranteed), row("certified", certified), row("exact", exact)));
            out.print("\nguaranteed: " + guaranteed.note() + "\ncertified: " + certified.note() + "\nexact: "
                    + exact.note());
            named.coordinatesOf("The start and the accuracy are").ifPresent(out::print);
        }
        return Failures.NONE;
    }

    private static void put(ObjectNode result, String key, Plan plan) {
        result.putNull(key);
        plan.settings()
                .ifPresent(one -> result.putObject(key)
                        .put("tau", one.tau())
                        .put("delta", one.delta())
                        .put("steps", one.steps()));
        result.put(key + "_note", plan.note());
    }

    private static List<String> row(String name, Plan plan) {
        return plan.settings()
                .map(settings -> List.of(
                        name,
                        Numbers.rounded(settings.tau(), 4),
                        Numbers.rounded(settings.delta(), 4),
                        settings.steps().toString()))
                .orElse(List.of(name, "-", "-", "-"));
    }
}
