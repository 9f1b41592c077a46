package org.ipla.experiments.internal.claim;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.ipla.checks.TextClaim;
import org.ipla.checks.Verdict;
import org.ipla.experiments.internal.output.Json;
import org.ipla.prox.internal.Numbers;

/**
 * What a search found, as text or as JSON.
 *
 * @param dataOption the words that each command needs to find a model's data
 */
record ClaimReport(String claim, TextClaim.Result result, String dataOption, List<String> notes) {
    List<String> lines() {
        List<String> lines = new ArrayList<>(List.of(result.verdict().label()
                + (result.isOnGaussiansAlone() ? ", but only Gaussians were searched: " : ": ")
                + claim));
        result.best().ifPresent(best -> lines.add(best.describe()));
        if (!result.message().isEmpty()) {
            lines.add(result.message());
        }
        if (result.example().isPresent()) {
            lines.addAll(describe(result.example().orElseThrow()));
        } else {
            result.tightness().ifPresent(x -> lines.add("Tightness (the largest left/right): " + number(x, 4)));
            result.share().ifPresent(x -> lines.add("Share of the error term that was needed: " + number(x, 4)));
        }
        lines.add(result.families().stream()
                .map(family -> family.decided() + " on " + family.name())
                .collect(Collectors.joining(", ", "Cases decided: ", ".")));
        for (TextClaim.Searched family : result.families()) {
            if (family.decided() > 0 && !isViolated()) {
                StringJoiner ranges = new StringJoiner(", ", "  " + family.name() + ": ", "");
                family.ranges()
                        .forEach((name, of) ->
                                ranges.add(name + " " + number(of.getMin(), 2) + " to " + number(of.getMax(), 2)));
                lines.add(ranges.toString());
            }
        }
        lines.addAll(notes);
        return lines;
    }

    ObjectNode addTo(ObjectNode json) {
        Optional<String> side = result.best().map(best -> best.isLeast() ? "least" : "greatest");
        json.put("verdict", result.verdict().label())
                .put("message", result.message())
                .put("only_gaussians", result.isOnGaussiansAlone())
                .put("tightness", Json.orNull(result.tightness()))
                .put("share", Json.orNull(result.share()))
                .putNull("counterexample")
                .put("best", result.best().map(TextClaim.Best::value).orElse(null))
                .put("best_is", side.orElse(null))
                .putNull("best_case");
        result.example().ifPresent(example -> {
            ObjectNode node = json.putObject(isViolated() ? "counterexample" : "best_case")
                    .put("left", Json.orNull(example.left()))
                    .put("right", Json.orNull(example.right()));
            example.values().forEach(node.putObject("values")::put);
            ObjectNode figures = node.putObject("figures");
            example.figures().forEach((name, value) -> figures.put(name, Json.orNull(value)));
            example.commands().stream().map(command -> command + dataOption).forEach(node.putArray("commands")::add);
        });
        for (TextClaim.Searched family : result.families()) {
            json.withObjectProperty("cases").put(family.name(), family.decided());
            json.withObjectProperty("left_out").put(family.name(), family.leftOut());
            ObjectNode ranges = json.withObjectProperty("ranges").putObject(family.name());
            family.ranges()
                    .forEach((name, range) ->
                            ranges.putArray(name).add(range.getMin()).add(range.getMax()));
        }
        notes.forEach(json.putArray("notes")::add);
        return json;
    }

    private boolean isViolated() {
        return result.verdict() == Verdict.VIOLATED;
    }

    private List<String> describe(TextClaim.Example example) {
        // Enough digits to tell the sides apart.
        int digits = Math.max(6, (int) Math.min(
                isViolated() ? 17 : 6, 2 - Math.log10(Math.abs(1 - example.right() / example.left()))));
        List<String> lines =
                new ArrayList<>(List.of("", isViolated() ? "Counterexample:" : "The case that forces it:"));
        StringJoiner values = new StringJoiner(", ", "  ", "");
        example.values()
                .forEach((name, x) -> values.add(
                        name + " = " + (name.equals("k") ? new BigDecimal(x).toPlainString() : Numbers.exact(x))));
        lines.add(values.toString());
        example.figures().forEach((name, value) -> lines.add("  " + name + " = " + number(value, Math.max(9, digits))));
        lines.add("  left side " + number(example.left(), digits) + ", right side " + number(example.right(), digits));
        lines.add(example.commands().isEmpty() ? "  " + example.options() + dataOption : "To confirm the figures:");
        example.commands().forEach(command -> lines.add("  " + command + dataOption));
        lines.add("");
        return lines;
    }

    private static String number(double value, int digits) {
        if (Double.isNaN(value)) {
            return "beyond the range of a double";
        }
        return Double.isFinite(value) ? Numbers.rounded(value, digits) : value > 0 ? "infinite" : "-infinite";
    }
}
