package org.ipla.experiments.internal.draws;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ipla.experiments.internal.draws.Weights.Figures;
import org.ipla.experiments.internal.output.Json;
import org.ipla.experiments.internal.output.Progress;
import org.ipla.experiments.internal.output.Terminal;
import org.ipla.experiments.internal.page.Html;
import org.ipla.experiments.internal.page.Page;
import org.ipla.sampler.Diagnostics;
import org.ipla.sampler.internal.Parallel;
import org.ipla.sampler.internal.warmup.MonteCarloError;
import org.jspecify.annotations.Nullable;

/** The diagnostics of every variable, with warnings and notes, for JSON or a page. */
public final class Summary {
    private static final int PLOTTED_VARIABLES = 6;

    private final Draws draws;
    private final List<Variable> variables;
    private final List<String> warnings;
    private final List<String> notes;
    private @Nullable Biases biases;

    /** Diagnoses the draws, on at most this many threads. */
    public Summary(Draws draws, int threads, Terminal terminal) {
        this.draws = draws;
        Weights weights = Weights.of(draws);
        List<String> names = draws.names();
        int affordable = HeapBudget.workers((double) draws.chains().size() * draws.length(), names.size());
        try (Progress progress = Progress.start(terminal, "diagnosing", names.size())) {
            List<Callable<Variable>> tasks = IntStream.range(0, names.size())
                    .filter(i -> names.size() == 1 || !names.get(i).equals(Weights.COLUMN))
                    .<Callable<Variable>>mapToObj(i -> () -> {
                        double[][] chains = draws.of(i);
                        Diagnostics plain = Diagnostics.of(chains);
                        Figures moments = weights == null ? new Figures(plain) : weights.figures(chains, plain);
                        progress.advance(1);
                        return new Variable(i, names.get(i), plain, moments);
                    })
                    .toList();
            variables = Parallel.run(tasks, Math.min(threads, affordable));
        }
        new Mixing(variables, draws).remark();
        warnings = new ArrayList<>(draws.remarks().warnings());
        notes = new ArrayList<>(draws.remarks().notes());
    }

    /** Adds a warning, before the others. */
    public void warn(String warning) {
        warnings.add(0, warning);
    }

    /** Leaves this warning alone, for a fault that would cause all the others. */
    public void warnOnly(String warning) {
        warnings.clear();
        warn(warning);
    }

    public void note(String note) {
        notes.add(note);
    }

    /** Adds columns for the biases. */
    public void add(Biases measured) {
        biases = measured;
    }

    public List<String> names() {
        return draws.names();
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Returns how well each variable of a run, whose first is lp__, is pinned down. A constant one is left out, unless all are. */
    public List<MonteCarloError> precision() {
        List<Variable> moving = variables.stream()
                .filter(each -> !each.isConstant() && !draws.explained().contains(each.name()))
                .toList();
        return (moving.isEmpty() ? variables : moving)
                .stream()
                        .map(each -> MonteCarloError.of(
                                each.label(), each.index() - 1, draws.of(each.index()), each.diagnostics()))
                        .toList();
    }

    /** Adds {@code variables}, {@code warnings} and {@code notes} to a result. */
    public ObjectNode addTo(ObjectNode result) {
        warnings.forEach(result.putArray("warnings")::add);
        notes.forEach(result.putArray("notes")::add);
        ArrayNode array = result.putArray("variables");
        for (Variable variable : variables) {
            ObjectNode entry = array.addObject().put("name", variable.name());
            for (Variable.Figure figure : variable.figures()) {
                entry.put(figure.key(), Json.orNull(figure.estimate().value()));
                if (figure.estimate().value().isEmpty()) {
                    entry.withObjectProperty("reasons")
                            .put(figure.key(), figure.estimate().reason());
                }
            }
            if (biases != null) {
                biases.addTo(entry, variable.index());
            }
        }
        return result;
    }

    /** Adds the warnings, a table of at most this many variables, and why any figure is missing. */
    public void addTo(Page page, int most) {
        page.add(
                warnings.isEmpty()
                        ? Html.tag("div.banner", "R-hat and the effective sample sizes show no sign of poor mixing.")
                        : Html.each("div.banner.bad", warnings, text -> Html.tag("p", "Warning: " + text + ".")));
        List<List<String>> rows = new ArrayList<>();
        rows.add(row("variable", variables.get(0), Variable.Figure::title, biases == null ? List.of() : Biases.TITLES));
        Map<String, String> namesByGap = new LinkedHashMap<>();
        for (Variable each : chosen(most)) {
            List<String> more = biases == null ? List.of() : biases.cells(each.index());
            rows.add(row(each.label(), each, Variable.Figure::text, more));
            each.gaps().forEach(gap -> namesByGap.merge(gap, each.label(), (a, b) -> a + ", " + b));
        }
        page.add(Html.tag("h2", "Variables")).addTable(rows);
        namesByGap.forEach((gap, names) -> page.addText("p.faint", names + ": " + gap));
        if (variables.size() > most) {
            String which = "These are the first and the worst mixed of " + variables.size() + " variables";
            page.addText("p.faint", which + "; the JSON lists them all.");
        }
        notes.forEach(note -> page.addText("p.faint", note));
    }

    /** Adds a trace and a marginal plot for a few variables, and returns the page. */
    public Page addPlotsTo(Page page) {
        return new DrawsPlots(draws).addTo(page, chosen(PLOTTED_VARIABLES));
    }

    /** Returns all variables if they are few; else the first ones, and the worst by R-hat and by ESS. */
    private List<Variable> chosen(int most) {
        Stream<Variable> apart = variables.stream()
                .sorted(Comparator.comparingDouble(Variable::rhat).reversed())
                .limit(most / 4);
        Stream<Variable> scarce = variables.stream()
                .sorted(Comparator.comparingDouble(Variable::ess))
                .limit(most / 4);
        return Stream.concat(Stream.concat(apart, scarce), variables.stream().limit(most))
                .distinct()
                .limit(most)
                .sorted(Comparator.comparingInt(Variable::index))
                .toList();
    }

    private static List<String> row(
            String name, Variable of, Function<Variable.Figure, String> cell, List<String> rest) {
        List<String> row = new ArrayList<>(List.of(name));
        of.figures().stream().map(cell).forEach(row::add);
        row.addAll(rest);
        return row;
    }
}
