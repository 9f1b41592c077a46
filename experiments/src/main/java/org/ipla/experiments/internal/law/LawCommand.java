package org.ipla.experiments.internal.law;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.ExactLaw.Figures;
import org.ipla.checks.ExactLaw.Value;
import org.ipla.experiments.internal.command.Failures;
import org.ipla.experiments.internal.command.Subcommand;
import org.ipla.experiments.internal.input.NumberInput;
import org.ipla.experiments.internal.options.ChainOptions;
import org.ipla.experiments.internal.options.Converters;
import org.ipla.experiments.internal.options.PotentialOptions;
import org.ipla.experiments.internal.options.StepOptions;
import org.ipla.experiments.internal.output.Json;
import org.ipla.experiments.internal.potential.NamedPotential;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.ProxError;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ipla law}. */
@Command(
        name = "law",
        description = "Computes the exact law of a chain, and so the bias of a step size, with no sampling.",
        footer = "%nExample:%n  ipla law --potential quartic --dim 1000 --tau 5e-5")
public final class LawCommand extends Subcommand {
    private static final int[] ORDERS = {2, 4, 6};

    public enum Algorithm {
        IPLA,
        ULA,
        TULA
    }

    @Mixin
    private PotentialOptions potentialOptions = new PotentialOptions();

    @Option(names = "--sampler", paramLabel = "NAME", description = "ipla (the default), ula or tula.")
    private Algorithm algorithm = Algorithm.IPLA;

    @Mixin
    private StepOptions step = new StepOptions();

    @Mixin
    private ChainOptions chain = new ChainOptions();

    @Option(names = "--steps", paramLabel = "K", description = "The law after K steps (default: the stationary law).")
    private @Nullable BigInteger steps;

    @Override
    public Integer call() throws IOException {
        Ipla settings = step.ipla();
        NumberInput start = chain.start();
        NamedPotential named = potentialOptions.resolve(start);
        ProxError error = chain.errorOr(ProxError.NONE);
        double delta = error == ProxError.NONE ? 0 : settings.delta();
        ExactLaw law = lawOf(named.instances().get(), settings.tau()).withError(error, delta);
        law = start == null ? law : law.from(start.vector(named.dimension()));
        Figures figures = steps == null ? law.stationary() : law.after(steps);
        if (wantsJson()) {
            ObjectNode result = Json.result("law")
                    .put("potential", named.name())
                    .put("dimension", named.dimension())
                    .put("sampler", Converters.spelling(algorithm))
                    .put("tau", settings.tau())
                    .put("error", Converters.spelling(error))
                    .put("delta", delta)
                    .put("steps", steps);
            terminal().print(Json.text(withFigures(result, figures)));
        } else {
            terminal()
                    .print(algorithm + " on " + named.name() + ", d = " + named.dimension() + ", τ = "
                            + Numbers.exact(settings.tau())
                            + (delta == 0
                                    ? ", no prox error"
                                    : ", " + Converters.spelling(error) + " error δ = " + Numbers.rounded(delta, 6))
                            + (steps == null ? ", at stationarity" : ", after " + steps + " steps"));
            print(figures);
        }
        return Failures.NONE;
    }

    private ExactLaw lawOf(Potential potential, double tau) {
        return switch (algorithm) {
            case IPLA -> ExactLaw.ofIpla(potential, tau);
            case ULA -> ExactLaw.ofUla(potential, tau);
            case TULA -> ExactLaw.ofTula(potential, tau);
        };
    }

    private static ObjectNode withFigures(ObjectNode result, Figures figures) {
        ObjectNode errors = result.objectNode();
        for (int m : ORDERS) {
            result.withObjectProperty("moments")
                    .put(Integer.toString(m), figures.moment(m).value());
            errors.withObjectProperty("moments")
                    .put(Integer.toString(m), figures.moment(m).error());
        }
        result.put("kl", finiteOrNull(figures.kl()))
                .put("w2_squared", finiteOrNull(figures.w2Squared()))
                .put("kl_is_infinite", Double.isInfinite(figures.kl().value()))
                .put(
                        "w2_squared_is_infinite",
                        Double.isInfinite(figures.w2Squared().value()))
                .put("distances_are_lower_bounds", figures.distancesAreLowerBounds());
        figures.notes().forEach(result.putArray("notes")::add);
        return result.set(
                "quadrature_error",
                errors.put("kl", figures.kl().error())
                        .put("w2_squared", figures.w2Squared().error()));
    }

    /** JSON has no infinity. */
    private static @Nullable Double finiteOrNull(Value figure) {
        return Double.isFinite(figure.value()) ? Double.valueOf(figure.value()) : null;
    }

    private void print(Figures figures) throws IOException {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("", "value", "numerical error")));
        for (int m : ORDERS) {
            rows.add(row("E|X|^" + m, figures.moment(m)));
        }
        rows.add(row("KL", figures.kl()));
        rows.add(row("W₂²", figures.w2Squared()));
        terminal().printTable(rows);
        for (String note : figures.notes()) {
            terminal().print(note);
        }
        if (figures.distancesAreLowerBounds()) {
            terminal()
                    .print(
                            "KL and W₂² are exact for a start that is uniform on the sphere through --start, and lower bounds for"
                                    + " that point itself.");
        }
        if (algorithm == Algorithm.ULA) {
            terminal()
                    .print(
                            "Where V grows faster than a quadratic, this is ULA's metastable law: in the end the chain escapes.");
        }
    }

    private static List<String> row(String name, Value figure) {
        if (Double.isInfinite(figure.value())) {
            return List.of(name, "infinite", "-");
        }
        return List.of(name, Numbers.rounded(figure.value(), 9), Numbers.roundedUp(figure.error()));
    }
}
