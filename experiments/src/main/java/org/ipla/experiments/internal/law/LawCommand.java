package org.ipla.experiments.internal.law;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.ExactLaw.Figures;
import org.ipla.checks.ExactLaw.Value;
import org.ipla.checks.Start;
import org.ipla.experiments.internal.command.Failures;
import org.ipla.experiments.internal.command.Subcommand;
import org.ipla.experiments.internal.input.NumberInput;
import org.ipla.experiments.internal.input.NumberText;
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
import org.ipla.prox.internal.Vectors;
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

    @Option(names = "--tv", description = "Also gives the total variation distance.")
    private boolean wantsTv;

    @Option(names = "--fisher", description = "Also gives the relative Fisher information.")
    private boolean wantsFisher;

    @Option(
            names = "--renyi",
            paramLabel = "Q",
            description = "Also gives the Renyi divergence of order Q. It may be repeated.")
    private List<Double> renyiOrders = new ArrayList<>();

    @Option(
            names = "--w2-to",
            paramLabel = "J",
            description =
                    "Also gives W2 to the law after J steps, or for inf to the chain's limit. It may be repeated.")
    private List<String> otherSteps = new ArrayList<>();

    @Option(
            names = "--average-from",
            paramLabel = "I",
            description = "The mean of the laws of steps I to K, in place of step K's.")
    private @Nullable Long firstStep;

    @Option(
            names = "--copies",
            paramLabel = "N",
            description = "Each coordinate stands for N independent ones, up to 1e100. A list gives each its own N.")
    private @Nullable String copies;

    /** A figure that an option asks for. In JSON it lies under its key, or if it has an order, in an object there. */
    private record Extra(String label, String key, String order, Value value) {}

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
        double[] counts =
                NumberInput.of("--copies", requireNonNullElse(copies, "1")).vector(named.dimension());
        law = law.withCopies(counts);
        Figures figures = figures(law);
        List<Extra> extras = extras(law, figures);
        if (wantsJson()) {
            ObjectNode result = SamplerNames.addTo(named.addTo(Json.result("law")), scheme)
                    .put("tau", settings.tau())
                    .put("error", Converters.spelling(error))
                    .put("delta", delta)
                    .put("start_sd", startSd)
                    .put("steps", steps);
            if (firstStep != null) {
                result.put("average_from", firstStep);
            }
            if (copies != null) {
                Arrays.stream(counts).forEach(result.putArray("copies")::add);
            }
            if (used == Scheme.MYULA) {
                result.put("smoothing", settings.smoothing());
            }
            terminal().print(Json.text(withFigures(result, figures, extras, used)));
        } else {
            // A figure can still be refused, and then nothing is to be printed.
            List<List<String>> rows = rows(figures, extras);
            terminal()
                    .print(SamplerNames.describe(scheme) + " on " + named.name() + ", d = "
                            + (copies == null
                                    ? Integer.toString(named.dimension())
                                    : Numbers.exact(Vectors.sum(counts)))
                            + ", τ = "
                            + Numbers.exact(settings.tau())
                            + (used == Scheme.MYULA ? ", smoothing " + Numbers.exact(settings.smoothing()) : "")
                            + (delta == 0
                                    ? ", no prox error"
                                    : ", " + Converters.spelling(error) + " error δ = " + Numbers.rounded(delta, 6))
                            + (steps == null
                                    ? ", at stationarity"
                                    : firstStep == null
                                            ? ", after " + steps + " steps"
                                            : ", averaged over steps " + firstStep + " to " + steps));
            terminal().printTable(rows);
            printNotes(figures, used);
            named.coordinatesOf("The start and the figures are").ifPresent(terminal()::print);
        }
        return Failures.NONE;
    }

    private Figures figures(ExactLaw law) {
        if (firstStep == null) {
            return steps == null ? law.stationary() : law.after(steps);
        }
        if (steps == null || steps.bitLength() >= Long.SIZE || !otherSteps.isEmpty()) {
            throw new IllegalArgumentException("--average-from needs --steps, below 9e18, and takes no --w2-to");
        }
        return law.average(firstStep, steps.longValue());
    }

    private List<Extra> extras(ExactLaw law, Figures figures) {
        List<Extra> extras = new ArrayList<>();
        for (double p : centredOrders) {
            String order = Numbers.exact(p);
            extras.add(new Extra("E|X-x*|^" + order, "centred_moments", order, figures.centredMoment(p)));
        }
        if (wantsTv) {
            extras.add(new Extra("TV", "tv", "", figures.totalVariation()));
        }
        if (wantsFisher) {
            extras.add(new Extra("Fisher", "fisher", "", figures.fisher()));
        }
        for (double q : renyiOrders) {
            extras.add(new Extra("Renyi " + Numbers.exact(q), "renyi", Numbers.exact(q), figures.renyi(q)));
        }
        for (String j : otherSteps) {
            Value distance = law.w2Between(
                    steps == null ? Double.POSITIVE_INFINITY : steps.doubleValue(),
                    j.equals("inf") ? Double.POSITIVE_INFINITY : NumberText.finite("--w2-to", j));
            extras.add(new Extra("W₂ to step " + j, "w2_to", j, distance));
        }
        return extras;
    }

    private ObjectNode withFigures(ObjectNode result, Figures figures, List<Extra> extras, Scheme used) {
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
        for (Extra extra : extras) {
            boolean plain = extra.order().isEmpty();
            String key = plain ? extra.key() : extra.order();
            (plain ? result : result.withObjectProperty(extra.key())).put(key, finiteOrNull(extra.value()));
            (plain ? errors : errors.withObjectProperty(extra.key()))
                    .put(key, extra.value().error());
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

    private List<List<String>> rows(Figures figures, List<Extra> extras) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("", "value", "numerical error")));
        for (int m : figures.hasOnlySecondMoments() ? new int[] {2} : ORDERS) {
            rows.add(row("E|X|^" + m, figures.moment(m)));
        }
        extras.forEach(extra -> rows.add(row(extra.label(), extra.value())));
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
        if (wantsTv || firstStep != null) {
            terminal()
                    .print(
                            "Where TV or an average's distance has no exact value, it is the middle of two bounds, and its error is half their gap.");
        }
        if (figures.distancesAreLowerBounds()) {
            terminal()
                    .print(
                            (wantsTv || wantsFisher || !renyiOrders.isEmpty() ? "The distances" : "KL and W₂")
                                    + " are exact for the start turned by a uniformly random rotation, and lower bounds for the start itself.");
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
