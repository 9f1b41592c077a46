package org.ipla.experiments.internal.law;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.ExactLaw.Figures;
import org.ipla.checks.ExactLaw.Value;
import org.ipla.checks.Start;
import org.ipla.experiments.internal.command.Failures;
import org.ipla.experiments.internal.command.Subcommand;
import org.ipla.experiments.internal.input.NumberInput;
import org.ipla.experiments.internal.options.ChainOptions;
import org.ipla.experiments.internal.options.Converters;
import org.ipla.experiments.internal.options.PotentialOptions;
import org.ipla.experiments.internal.options.SmoothingOption;
import org.ipla.experiments.internal.options.StepOptions;
import org.ipla.experiments.internal.output.Json;
import org.ipla.experiments.internal.potential.NamedPotential;
import org.ipla.experiments.internal.sampler.SamplerNames;
import org.ipla.experiments.internal.sampler.SetOption;
import org.ipla.prox.Minimiser;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;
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

    @Mixin
    private PotentialOptions potentialOptions = new PotentialOptions();

    @Option(
            names = "--sampler",
            paramLabel = "NAME",
            completionCandidates = SamplerNames.WithLaw.class,
            description = "One of ${COMPLETION-CANDIDATES}, or a .scheme file (default: ipla).")
    private Scheme scheme = Scheme.IPLA;

    @Mixin
    private SetOption set = new SetOption();

    @Mixin
    private StepOptions step = new StepOptions();

    @Mixin
    private SmoothingOption smoothing = new SmoothingOption();

    @Mixin
    private ChainOptions chain = new ChainOptions();

    @Option(names = "--steps", paramLabel = "K", description = "The law after K steps (default: the stationary law).")
    private @Nullable BigInteger steps;

    @Option(
            names = "--start-sd",
            paramLabel = "S",
            description =
                    "Starts from a Gaussian about --start, with this sd in each coordinate (default: 0, a point).")
    private double startSd;

    @Option(
            names = "--moment",
            paramLabel = "P",
            description =
                    "Also gives E|X - x*|^P, about the minimiser, for a real P from 0 to 200. It may be repeated.")
    private List<Double> centredOrders = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        scheme = set.applyTo(scheme);
        Ipla settings = smoothing.addTo(step.ipla());
        smoothing.requireUse(scheme, step);
        NumberInput start = chain.start();
        NamedPotential named = potentialOptions.resolve(start);
        ProxError error = chain.errorOr(ProxError.NONE);
        double delta = error == ProxError.NONE ? 0 : settings.delta();
        Potential potential = named.instances().get();
        ExactLaw law = ExactLaw.of(scheme, potential, settings.tau())
                .withError(error, delta)
                .withSmoothing(settings.smoothing());
        Scheme used = scheme.on(potential);
        if (start != null || startSd != 0) {
            double[] mean = start == null ? Minimiser.of(potential) : start.vector(named.dimension());
            law = law.from(Start.gaussian(mean, startSd));
        }
        Figures figures = steps == null ? law.stationary() : law.after(steps);
        if (wantsJson()) {
            ObjectNode result = SamplerNames.addTo(named.addTo(Json.result("law")), scheme)
                    .put("tau", settings.tau())
                    .put("error", Converters.spelling(error))
                    .put("delta", delta)
                    .put("start_sd", startSd)
                    .put("steps", steps);
            if (used == Scheme.MYULA) {
                result.put("smoothing", settings.smoothing());
            }
            terminal().print(Json.text(withFigures(result, figures, used)));
        } else {
            // A figure can still be refused, and then nothing is to be printed.
            List<List<String>> rows = rows(figures);
            terminal()
                    .print(SamplerNames.describe(scheme) + " on " + named.name() + ", d = " + named.dimension()
                            + ", τ = "
                            + Numbers.exact(settings.tau())
                            + (used == Scheme.MYULA ? ", smoothing " + Numbers.exact(settings.smoothing()) : "")
                            + (delta == 0
                                    ? ", no prox error"
                                    : ", " + Converters.spelling(error) + " error δ = " + Numbers.rounded(delta, 6))
                            + (steps == null ? ", at stationarity" : ", after " + steps + " steps"));
            terminal().printTable(rows);
            printNotes(figures, used);
            named.coordinatesOf("The start and the figures are").ifPresent(terminal()::print);
        }
        return Failures.NONE;
    }

    private ObjectNode withFigures(ObjectNode result, Figures figures, Scheme used) {
        ObjectNode errors = result.objectNode();
        if (figures.hasOnlySecondMoments()) {
            Value second = figures.moment(2);
            result.putObject("moments").put("2", second.value()).putNull("4").putNull("6");
            errors.putObject("moments").put("2", second.error());
            centredOrders.forEach(p -> result.withObjectProperty("centred_moments")
                    .put(Numbers.exact(p), figures.centredMoment(p).value()));
            notes(figures, used)
                    .forEach(result.putNull("kl")
                            .putNull("w2")
                            .putNull("w2_squared")
                            .putArray("notes")::add);
            return result.set("quadrature_error", errors);
        }
        for (int m : ORDERS) {
            result.withObjectProperty("moments")
                    .put(Integer.toString(m), figures.moment(m).value());
            errors.withObjectProperty("moments")
                    .put(Integer.toString(m), figures.moment(m).error());
        }
        for (double p : centredOrders) {
            Value moment = figures.centredMoment(p);
            result.withObjectProperty("centred_moments").put(Numbers.exact(p), moment.value());
            errors.withObjectProperty("centred_moments").put(Numbers.exact(p), moment.error());
        }
        result.put("kl", finiteOrNull(figures.kl()))
                .put("w2", finiteOrNull(figures.w2()))
                .put("w2_squared", finiteOrNull(figures.w2Squared()))
                .put("kl_is_infinite", Double.isInfinite(figures.kl().value()))
                .put(
                        "w2_squared_is_infinite",
                        Double.isInfinite(figures.w2Squared().value()))
                .put("distances_are_lower_bounds", figures.distancesAreLowerBounds());
        notes(figures, used).forEach(result.putArray("notes")::add);
        return result.set(
                "quadrature_error",
                errors.put("kl", figures.kl().error())
                        .put("w2", figures.w2().error())
                        .put("w2_squared", figures.w2Squared().error()));
    }

    /** JSON has no infinity. */
    private static @Nullable Double finiteOrNull(Value figure) {
        return Double.isFinite(figure.value()) ? Double.valueOf(figure.value()) : null;
    }

    private List<List<String>> rows(Figures figures) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("", "value", "numerical error")));
        for (int m : figures.hasOnlySecondMoments() ? new int[] {2} : ORDERS) {
            rows.add(row("E|X|^" + m, figures.moment(m)));
        }
        for (double p : centredOrders) {
            rows.add(row("E|X-x*|^" + Numbers.exact(p), figures.centredMoment(p)));
        }
        if (figures.hasOnlySecondMoments()) {
            return rows;
        }
        rows.add(row("KL", figures.kl()));
        rows.add(row("W₂", figures.w2()));
        rows.add(row("W₂²", figures.w2Squared()));
        return rows;
    }

    private List<String> notes(Figures figures, Scheme used) {
        return Stream.concat(
                        figures.notes().stream(),
                        SamplerNames.substitute(scheme, used).or(() -> SamplerNames.caveat(scheme)).stream())
                .toList();
    }

    private void printNotes(Figures figures, Scheme used) throws IOException {
        for (String note : notes(figures, used)) {
            terminal().print(note);
        }
        if (figures.distancesAreLowerBounds()) {
            terminal()
                    .print(
                            "KL and W₂ are exact for the start turned by a uniformly random rotation, and lower bounds for the start itself.");
        }
        if (used == Scheme.ULA || used.usesSplit()) {
            terminal()
                    .print("Where " + (used.usesSplit() ? "F" : "V") + " grows faster than a quadratic, this is " + used
                            + "'s metastable law: in the end the chain escapes.");
        }
    }

    private static List<String> row(String name, Value figure) {
        if (Double.isInfinite(figure.value())) {
            return List.of(name, "infinite", "-");
        }
        return List.of(name, Numbers.rounded(figure.value(), 9), Numbers.roundedUp(figure.error()));
    }
}
