package org.ipla.experiments.internal.draws;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ipla.experiments.internal.output.Terminal;
import org.ipla.sampler.Diagnostics;
import org.ipla.sampler.internal.Parallel;
import org.ipla.sampler.internal.warmup.Precision;
import org.jspecify.annotations.Nullable;

/** The diagnostics of every variable, as a table, warnings and JSON. */
public final class Summary {
    private final Draws draws;
    private final List<Variable> variables;
    private final List<String> warnings;
    private final List<String> notes;
    private final @Nullable Biases biases;

    /** Diagnoses the draws, on at most this many threads. */
    public Summary(Draws draws, int threads) {
        this.draws = draws;
        biases = null;
        Optional<Weights> weights = Weights.of(draws);
        List<Callable<Variable>> tasks = IntStream.range(0, draws.names().size())
                .filter(i -> draws.names().size() == 1
                        || !Weights.isColumn(draws.names().get(i)))
                .<Callable<Variable>>mapToObj(i -> () -> {
                    double[][] chains = draws.of(i);
                    Diagnostics plain = Diagnostics.of(chains);
                    return new Variable(
                            i,
                            draws.names().get(i),
                            plain,
                            weights.map(each -> each.figures(chains, plain)).orElse(Map.of()));
                })
                .toList();
        int affordable = HeapBudget.workers((double) draws.chains() * draws.length(), tasks.size());
        variables = Parallel.run(tasks, Math.min(threads, affordable));
        notes = Stream.of(
                        draws.notes().stream(),
                        weights.map(Weights::note).stream(),
                        Mixing.capped(variables, draws).stream())
                .flatMap(each -> each)
                .toList();
        warnings = Stream.of(
                        draws.warnings().stream(),
                        weights.flatMap(Weights::warning).stream(),
                        Mixing.warnings(variables, draws).stream())
                .flatMap(each -> each)
                .toList();
    }

    private Summary(Summary other, List<String> warnings) {
        this(other, warnings, other.notes, other.biases);
    }

    private Summary(Summary other, List<String> warnings, List<String> notes, @Nullable Biases biases) {
        this.notes = notes;
        this.biases = biases;
        draws = other.draws;
        variables = other.variables;
        this.warnings = warnings;
    }

    /** Returns a copy that gives this warning first. */
    public Summary withWarning(String warning) {
        return new Summary(
                this, Stream.concat(Stream.of(warning), warnings.stream()).toList());
    }

    /** Returns a copy with this warning alone, for a fault that would cause all the other warnings. */
    public Summary withOnlyWarning(String warning) {
        return new Summary(this, List.of(warning));
    }

    public Summary withNotes(List<String> more) {
        return new Summary(
                this, warnings, Stream.concat(notes.stream(), more.stream()).toList(), biases);
    }

    /** Returns a copy with columns for the biases. */
    public Summary with(Biases measured) {
        return new Summary(this, warnings, notes, measured).withNotes(measured.notes());
    }

    public List<String> names() {
        return draws.names();
    }

    /** Returns how well each variable is pinned down. A constant one is left out, unless all are. */
    public List<Precision> precision() {
        List<Variable> moving = variables.stream()
                .filter(each -> !each.isConstant() && !draws.isExplained(each.name()))
                .toList();
        return (moving.isEmpty() ? variables : moving)
                .stream()
                        .map(each -> each.name().equals("lp__")
                                ? Precision.ofMixing(each.label(), each.diagnostics())
                                : Precision.of(each.label(), draws.of(each.index()), each.diagnostics()))
                        .toList();
    }

    /** Adds {@code variables}, {@code warnings} and {@code notes} to a result. */
    public ObjectNode addTo(ObjectNode result) {
        warnings.forEach(result.putArray("warnings")::add);
        notes.forEach(result.putArray("notes")::add);
        ArrayNode array = result.putArray("variables");
        for (Variable variable : variables) {
            ObjectNode entry = array.addObject().put("name", variable.name());
            ObjectNode reasons = entry.objectNode();
            for (Statistic measure : Statistic.values()) {
                Diagnostics.Estimate estimate = variable.figure(measure);
                if (estimate.value().isPresent()) {
                    entry.put(measure.key(), estimate.value().getAsDouble());
                } else {
                    entry.putNull(measure.key());
                    reasons.put(measure.key(), estimate.reason());
                }
            }
            if (biases != null) {
                biases.addTo(entry, reasons, variable.index());
            }
            if (!reasons.isEmpty()) {
                entry.set("reasons", reasons);
            }
        }
        return result;
    }

    /** Prints a table of at most this many variables, and why any figure is missing. */
    public void print(Terminal terminal, int most) {
        terminal.printTable(table(most));
        for (String footnote : footnotes(most)) {
            terminal.print(footnote);
        }
    }

    /** Prints the warnings on standard error. */
    public void warn(Terminal terminal) {
        warnings.forEach(terminal::warn);
    }

    Draws draws() {
        return draws;
    }

    public List<String> warnings() {
        return warnings;
    }

    /** Returns all variables if they are few; else the first ones, and the worst by R-hat and by ESS. */
    List<Variable> chosen(int most) {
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

    List<List<String>> table(int most) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(row(
                "variable",
                Arrays.stream(Statistic.values()).map(Statistic::title),
                biases == null ? Stream.of() : Biases.TITLES.stream()));
        for (Variable variable : chosen(most)) {
            rows.add(row(
                    variable.label(),
                    Arrays.stream(Statistic.values()).map(measure -> measure.show(variable)),
                    biases == null ? Stream.of() : biases.cells(variable.index())));
        }
        return rows;
    }

    List<String> footnotes(int most) {
        Map<String, List<String>> namesByGap = new LinkedHashMap<>();
        for (Variable variable : chosen(most)) {
            Map<String, List<String>> titlesByReason = new LinkedHashMap<>();
            for (Statistic measure : Statistic.values()) {
                titlesByReason
                        .computeIfAbsent(variable.figure(measure).reason(), reason -> new ArrayList<>())
                        .add(measure.title());
            }
            titlesByReason.remove("");
            titlesByReason.forEach((reason, titles) -> namesByGap
                    .computeIfAbsent("no " + String.join(", ", titles) + " (" + reason + ").", gap -> new ArrayList<>())
                    .add(variable.label()));
        }
        List<String> footnotes = new ArrayList<>();
        namesByGap.forEach((gap, names) -> footnotes.add(String.join(", ", names) + ": " + gap));
        if (variables.size() > most) {
            footnotes.add("These are the first and the worst mixed of " + variables.size()
                    + " variables; the JSON lists them all.");
        }
        footnotes.addAll(notes);
        return footnotes;
    }

    private static List<String> row(String first, Stream<String> rest, Stream<String> last) {
        return Stream.concat(Stream.of(first), Stream.concat(rest, last)).toList();
    }
}
