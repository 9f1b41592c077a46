package org.ipla.experiments.internal.law;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
import org.ipla.experiments.internal.output.Progress;
import org.ipla.experiments.internal.potential.NamedPotential;
import org.ipla.experiments.internal.sampler.SamplerNames;
import org.ipla.experiments.internal.sampler.SchemeOptions;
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
    @Mixin
    private PotentialOptions potentialOptions = new PotentialOptions();

    @Mixin
    private SchemeOptions sampler = new SchemeOptions();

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

    /** A figure to print. In JSON it lies under its key, or if it has an order, in an object there. */
    private record Row(String label, String key, String order, Value figure) {
        void put(ObjectNode into, @Nullable Double number) {
            (order.isEmpty() ? into : into.withObjectProperty(key)).put(order.isEmpty() ? key : order, number);
        }

        List<String> cells() {
            return Double.isInfinite(figure.value())
                    ? List.of(label, "infinite", "-")
                    : List.of(label, Numbers.rounded(figure.value(), 9), Numbers.roundedUp(figure.error()));
        }
    }

    @Override
    public Integer call() throws IOException {
        Scheme scheme = sampler.scheme();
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
        Figures figures;
        List<Row> rows;
        // Any figure can be refused, and then nothing is to be printed.
        try (Progress progress = Progress.start(terminal(), "surveying V", 1)) {
            law = law.withCopies(counts).withProgress(progress::reach);
            figures = figures(law);
            rows = rows(law, figures);
        }
        List<String> notes = new ArrayList<>(figures.notes());
        SamplerNames.substitute(scheme, used)
                .or(() -> SamplerNames.caveat(scheme))
                .ifPresent(notes::add);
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
            terminal().print(Json.text(withFigures(result, figures, rows, notes)));
            return Failures.NONE;
        }
        String when = firstStep != null
                ? "averaged over steps " + firstStep + " to " + steps
                : steps == null ? "at stationarity" : "after " + steps + " steps";
        String heading = SamplerNames.describe(scheme) + " on " + named.name() + ", d = "
                + (copies == null ? Integer.toString(named.dimension()) : Numbers.exact(Vectors.sum(counts)))
                + ", τ = " + Numbers.exact(settings.tau())
                + (used == Scheme.MYULA ? ", smoothing " + Numbers.exact(settings.smoothing()) : "") + ", "
                + (delta == 0
                        ? "no prox error"
                        : Converters.spelling(error) + " error δ = " + Numbers.rounded(delta, 6));
        terminal().print(heading + ", " + when);
        List<List<String>> table = new ArrayList<>(List.of(List.of("", "value", "numerical error")));
        rows.forEach(row -> table.add(row.cells()));
        terminal().printTable(table);
        addExplanations(notes, figures, used);
        named.coordinatesOf("The start and the figures are").ifPresent(notes::add);
        notes.forEach(terminal()::print);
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

    private List<Row> rows(ExactLaw law, Figures figures) {
        List<Row> rows = new ArrayList<>();
        for (int m = 2; m <= (figures.hasOnlySecondMoments() ? 2 : 6); m += 2) {
            rows.add(new Row("E|X|^" + m, "moments", Integer.toString(m), figures.moment(m)));
        }
        for (double p : centredOrders) {
            rows.add(new Row(
                    "E|X-x*|^" + Numbers.exact(p), "centred_moments", Numbers.exact(p), figures.centredMoment(p)));
        }
        if (wantsTv) {
            rows.add(new Row("TV", "tv", "", figures.totalVariation()));
        }
        if (wantsFisher) {
            rows.add(new Row("Fisher", "fisher", "", figures.fisher()));
        }
        for (double q : renyiOrders) {
            rows.add(new Row("Renyi " + Numbers.exact(q), "renyi", Numbers.exact(q), figures.renyi(q)));
        }
        double k = steps == null ? Double.POSITIVE_INFINITY : steps.doubleValue();
        for (String j : otherSteps) {
            double other = j.equals("inf") ? Double.POSITIVE_INFINITY : NumberText.finite("--w2-to", j);
            rows.add(new Row("W₂ to step " + j, "w2_to", j, law.w2Between(k, other)));
        }
        if (!figures.hasOnlySecondMoments()) {
            rows.add(new Row("KL", "kl", "", figures.kl()));
            rows.add(new Row("W₂", "w2", "", figures.w2()));
            rows.add(new Row("W₂²", "w2_squared", "", figures.w2Squared()));
        }
        return rows;
    }

    private static ObjectNode withFigures(ObjectNode result, Figures figures, List<Row> rows, List<String> notes) {
        ObjectNode errors = result.objectNode();
        for (Row row : rows) {
            // JSON has no infinity.
            row.put(result, Double.isFinite(row.figure.value()) ? Double.valueOf(row.figure.value()) : null);
            row.put(errors, row.figure.error());
        }
        if (figures.hasOnlySecondMoments()) {
            result.withObjectProperty("moments").putNull("4").putNull("6");
            result.putNull("kl").putNull("w2").putNull("w2_squared");
        } else {
            result.put("kl_is_infinite", Double.isInfinite(figures.kl().value()))
                    .put(
                            "w2_squared_is_infinite",
                            Double.isInfinite(figures.w2Squared().value()))
                    .put("distances_are_lower_bounds", figures.distancesAreLowerBounds());
        }
        notes.forEach(result.putArray("notes")::add);
        return result.set("quadrature_error", errors);
    }

    private void addExplanations(List<String> notes, Figures figures, Scheme used) {
        if (wantsTv || firstStep != null) {
            notes.add("Where TV or an average's distance has no exact value, it is the middle of two bounds,"
                    + " and its error is half their gap.");
        }
        if (figures.distancesAreLowerBounds()) {
            notes.add(
                    (wantsTv || wantsFisher || !renyiOrders.isEmpty() ? "The distances" : "KL and W₂")
                            + " are exact for the start turned by a uniformly random rotation, and lower bounds for the start itself.");
        }
        if (used == Scheme.ULA || used.usesSplit()) {
            notes.add("Where " + (used.usesSplit() ? "F" : "V") + " grows faster than a quadratic, this is " + used
                    + "'s metastable law: in the end the chain escapes.");
        }
    }
}
