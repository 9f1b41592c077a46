package org.ipla.experiments.internal.prove;

import static java.util.Objects.requireNonNull;
import static org.ipla.experiments.internal.prove.ProvedFigure.BIAS;
import static org.ipla.experiments.internal.prove.ProvedFigure.RATE;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ipla.checks.Certificate;
import org.ipla.checks.Prover;
import org.ipla.checks.Theorem;
import org.ipla.experiments.internal.output.Json;
import org.ipla.experiments.internal.output.Progress;
import org.ipla.experiments.internal.output.Terminal;
import org.ipla.prox.internal.Numbers;

/**
 * What {@code ipla prove} has found, as text and as JSON.
 *
 * @param theorem the one that was asked for, or the sweep's most useful
 */
record ProofReport(Prover prover, Theorem theorem, List<Theorem> sweep) {
    /** Proves each figure at this step, and then searches for its worst case. */
    static ProofReport at(double tau, Prover prover, Terminal terminal) {
        try (Progress progress = Progress.start(terminal, "proving", 2 * ProvedFigure.values().length)) {
            Theorem theorem = prover.at(tau, () -> progress.advance(1));
            for (ProvedFigure each : ProvedFigure.values()) {
                each.attained(theorem);
                progress.advance(1);
            }
            return new ProofReport(prover, theorem, List.of());
        }
    }

    /** Takes the fastest step whose bias is at most a tenth of √(d/m), the widest that a target can be, or comes nearest to that. */
    static ProofReport ofSweep(Prover prover, Terminal terminal) {
        double small =
                Math.sqrt(prover.dimension() / requireNonNull(prover.constants().get("m"))) / 10;
        Comparator<Theorem> byUse = Comparator.comparingDouble((Theorem at) -> Math.max(small, BIAS.bound(at)));
        try (Progress progress = Progress.start(terminal, "proving", Prover.SWEEP_POINTS)) {
            List<Theorem> sweep = prover.sweep(theorem -> {
                // The search for the worst cases is part of a step's work.
                Arrays.stream(ProvedFigure.values()).forEach(each -> each.attained(theorem));
                progress.advance(1);
            });
            return new ProofReport(prover, Collections.min(sweep, byUse.thenComparingDouble(RATE::bound)), sweep);
        }
    }

    boolean hasRate() {
        return theorem.rate().proved().isPresent();
    }

    void print(Terminal terminal) {
        if (!sweep.isEmpty()) {
            terminal.printTable(sweepRows());
            terminal.print("");
        }
        terminal.print(theorem.statement() + "\n");
        terminal.printTable(rows());
        notes().forEach(terminal::print);
    }

    List<List<String>> rows() {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("", "proved", "attained", "on")));
        for (ProvedFigure each : ProvedFigure.values()) {
            String on = each.of(theorem).attainedOn();
            rows.add(List.of(each.title(), each.proved(theorem), each.attained(theorem), on));
        }
        return rows;
    }

    List<List<String>> sweepRows() {
        List<List<String>> rows = new ArrayList<>(List.of(row("τ", ProvedFigure::title)));
        sweep.forEach(
                at -> rows.add(row(Numbers.exact(at.tau()), each -> each.proved(at) + " (" + each.attained(at) + ")")));
        return rows;
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>();
        for (ProvedFigure each : ProvedFigure.values()) {
            if (hasRate() && each.of(theorem).proved().isEmpty()) {
                notes.add("No " + each.title() + ": " + each.of(theorem).reason() + ".");
            }
        }
        if (!prover.restsOn().isEmpty()) {
            notes.add(
                    "That the potential is in this class rests on " + String.join(", and on ", prover.restsOn()) + ".");
        }
        if (!sweep.isEmpty()) {
            notes.add("The sweep gives each bound, with the worst Gaussian's figure in brackets. The theorem is at the"
                    + " fastest step whose bias is at most a tenth of √(d/m), or comes nearest to that.");
        }
        return notes;
    }

    ObjectNode addTo(ObjectNode result) {
        prover.constants().forEach((name, value) -> result.put(name, Json.orNull(value)));
        result.put("dimension", prover.dimension()).put("theorem", theorem.statement());
        prover.restsOn().forEach(result.putArray("rests_on")::add);
        addFigures(result, theorem);
        ObjectNode certificates = result.putObject("certificates");
        for (ProvedFigure each : ProvedFigure.values()) {
            each.of(theorem)
                    .certificate()
                    .ifPresent(proof -> addCertificate(certificates.putObject(each.key()), proof));
        }
        sweep.forEach(at -> addFigures(result.withArrayProperty("sweep").addObject(), at));
        return result;
    }

    private static void addFigures(ObjectNode result, Theorem at) {
        result.put("tau", at.tau());
        for (ProvedFigure each : ProvedFigure.values()) {
            Theorem.Figure figure = each.of(at);
            result.putObject(each.key())
                    .put("proved", Json.orNull(each.bound(at)))
                    .put("reason", figure.proved().isPresent() ? null : figure.reason())
                    .put("attained", Json.orNull(figure.attained()))
                    .put("attained_on", figure.attainedOn());
        }
    }

    private static void addCertificate(ObjectNode result, Certificate proof) {
        proof.vectors().forEach(result.putArray("vectors")::add);
        addMatrix(result.putObject("goal").put("text", proof.goalText()), proof.goal());
        ArrayNode facts = result.putArray("facts");
        for (Certificate.Fact fact : proof.facts()) {
            ObjectNode entry = facts.addObject()
                    .put("text", fact.text())
                    .put("relation", fact.isEquation() ? "=" : "<=")
                    .put("right", fact.right())
                    .put("weight", fact.weight());
            addMatrix(entry, fact.matrix());
        }
        result.put("bound", proof.bound()).put("conclusion", proof.conclusion());
    }

    private static void addMatrix(ObjectNode owner, List<List<BigDecimal>> matrix) {
        ArrayNode rows = owner.putArray("matrix");
        matrix.forEach(row -> row.forEach(rows.addArray()::add));
    }

    private static List<String> row(String first, Function<ProvedFigure, String> cell) {
        return Stream.concat(
                        Stream.of(first), Arrays.stream(ProvedFigure.values()).map(cell))
                .toList();
    }
}
