package org.ipla.experiments.internal.prove;

import static java.util.Objects.requireNonNull;
import static org.ipla.experiments.internal.prove.ProvedFigure.ALL;
import static org.ipla.experiments.internal.prove.ProvedFigure.BIAS;
import static org.ipla.experiments.internal.prove.ProvedFigure.RATE;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ipla.checks.Certificate;
import org.ipla.checks.Prover;
import org.ipla.checks.Theorem;
import org.ipla.experiments.internal.output.Json;
import org.ipla.experiments.internal.output.Progress;
import org.ipla.experiments.internal.output.Terminal;
import org.ipla.experiments.internal.page.Html;
import org.ipla.experiments.internal.page.Page;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.internal.Parallel;
import org.jspecify.annotations.Nullable;

/**
 * What {@code ipla prove} has found, as a page and as JSON.
 *
 * @param theorem the one that was asked for, or the sweep's most useful
 */
record ProofReport(Prover prover, Theorem theorem, List<Theorem> sweep) {
    /**
     * Searches for every figure, at this step or at those of a sweep. Of these it takes the fastest whose bias is at most a
     * tenth of √(d/m), the widest that a target can be, or comes nearest to that.
     */
    static ProofReport of(Prover prover, @Nullable Double tau, Terminal terminal) {
        List<Theorem> all = tau == null ? prover.sweep() : List.of(prover.at(tau));
        try (Progress progress = Progress.start(terminal, "proving", all.size() * ALL.size())) {
            List<Callable<Object>> searches = new ArrayList<>();
            all.forEach(at -> ALL.forEach(figure -> searches.add(Executors.callable(() -> {
                figure.beside(at);
                progress.advance(1);
            }))));
            Parallel.run(searches, Runtime.getRuntime().availableProcessors());
        }
        double m = requireNonNull(prover.constants().get("m"));
        double small = Math.sqrt(prover.dimension() / m) / 10;
        Comparator<Theorem> byUse = Comparator.comparingDouble((Theorem at) -> Math.max(small, BIAS.bound(at)));
        Theorem best = Collections.min(all, byUse.thenComparingDouble(RATE::bound));
        return new ProofReport(prover, best, tau == null ? all : List.of());
    }

    boolean hasRate() {
        return theorem.rate().proved().isPresent();
    }

    /** Returns the page without its plots and proofs. */
    Page page(String title) {
        Html banner = Html.tag(hasRate() ? "div.banner" : "div.banner.bad", theorem.statement());
        List<List<String>> rows = new ArrayList<>(List.of(List.of("", "proved", "attained", "on")));
        for (ProvedFigure each : ALL) {
            String on = each.of(theorem).attainedOn();
            rows.add(List.of(each.title(), each.proved(theorem), each.attained(theorem), on));
        }
        Page page = new Page(title).add(banner, theorem.statement() + "\n").addTable(rows);
        ALL.stream()
                .filter(each -> hasRate() && each.of(theorem).proved().isEmpty())
                .forEach(each -> page.addText(
                        "p", "No " + each.title() + ": " + each.of(theorem).reason() + "."));
        if (!prover.restsOn().isEmpty()) {
            String premises = String.join(", and on ", prover.restsOn());
            page.addText("p", "That the potential is in this class rests on " + premises + ".");
        }
        if (!sweep.isEmpty()) {
            List<List<String>> steps = new ArrayList<>(List.of(row("τ", ProvedFigure::title)));
            sweep.forEach(at -> steps.add(row(Numbers.exact(at.tau()), each -> each.beside(at))));
            String key =
                    "The sweep gives each bound, with the worst Gaussian's figure in brackets. The theorem is at the"
                            + " fastest step whose bias is at most a tenth of √(d/m), or comes nearest to that.";
            page.addText("h2", "Against the step size").addTable(steps).addText("p", key);
        }
        return page;
    }

    ObjectNode addTo(ObjectNode result) {
        prover.constants().forEach((name, value) -> result.put(name, Json.orNull(value)));
        result.put("dimension", prover.dimension()).put("theorem", theorem.statement());
        prover.restsOn().forEach(result.putArray("rests_on")::add);
        addFigures(result, theorem);
        ObjectNode proofs = result.putObject("certificates");
        ALL.forEach(each ->
                each.of(theorem).certificate().ifPresent(proof -> add(proofs.putObject(each.key()), proof)));
        sweep.forEach(at -> addFigures(result.withArrayProperty("sweep").addObject(), at));
        return result;
    }

    private static void addFigures(ObjectNode result, Theorem at) {
        result.put("tau", at.tau());
        for (ProvedFigure each : ALL) {
            Theorem.Figure figure = each.of(at);
            result.putObject(each.key())
                    .put("proved", Json.orNull(figure.proved()))
                    .put("reason", figure.proved().isPresent() ? null : figure.reason())
                    .put("attained", Json.orNull(figure.attained()))
                    .put("attained_on", figure.attainedOn());
        }
    }

    private static void add(ObjectNode result, Certificate proof) {
        proof.vectors().forEach(result.putArray("vectors")::add);
        addMatrix(result.putObject("goal").put("text", proof.goalText()), proof.goal());
        ArrayNode facts = result.putArray("facts");
        for (Certificate.Fact fact : proof.facts()) {
            ObjectNode entry =
                    facts.addObject().put("text", fact.text()).put("relation", fact.isEquation() ? "=" : "<=");
            addMatrix(entry.put("right", fact.right()).put("weight", fact.weight()), fact.matrix());
        }
        result.put("bound", proof.bound()).put("conclusion", proof.conclusion());
    }

    private static void addMatrix(ObjectNode owner, List<List<BigDecimal>> matrix) {
        ArrayNode rows = owner.putArray("matrix");
        matrix.forEach(row -> row.forEach(rows.addArray()::add));
    }

    private static List<String> row(String first, Function<ProvedFigure, String> cell) {
        return Stream.concat(Stream.of(first), ALL.stream().map(cell)).toList();
    }
}
