package org.ipla.experiments.internal.claim;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.ipla.checks.TextClaim;
import org.ipla.checks.Verdict;
import org.ipla.prox.internal.Numbers;
import org.jspecify.annotations.Nullable;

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
        if (result.example().isEmpty()) {
            result.tightness()
                    .ifPresent(ratio -> lines.add("Tightness (the largest left/right): " + Numbers.rounded(ratio, 4)));
            result.share()
                    .ifPresent(share ->
                            lines.add("Share of the error term that was needed: " + Numbers.rounded(share, 4)));
        }
        result.example().ifPresent(example -> lines.addAll(describe(example)));
        lines.add("Cases decided: "
                + result.families().stream()
                        .map(family -> family.decided() + " on " + family.name())
                        .collect(Collectors.joining(", "))
                + ".");
        for (TextClaim.Searched family : result.families()) {
            if (family.decided() > 0 && !isViolated()) {
                lines.add("  " + family.name() + ": "
                        + family.ranges().entrySet().stream()
                                .map(range -> range.getKey() + " "
                                        + Numbers.rounded(range.getValue().getMin(), 2) + " to "
                                        + Numbers.rounded(range.getValue().getMax(), 2))
                                .collect(Collectors.joining(", ")));
            }
        }
        lines.addAll(notes);
        return lines;
    }

    ObjectNode addTo(ObjectNode json) {
        json.put("verdict", result.verdict().label())
                .put("message", result.message())
                .put("only_gaussians", result.isOnGaussiansAlone())
                .put("tightness", finiteOrNull(result.tightness().orElse(Double.NaN)))
                .put("share", finiteOrNull(result.share().orElse(Double.NaN)))
                .putNull("counterexample")
                .put("best", result.best().map(TextClaim.Best::value).orElse(null))
                .put(
                        "best_is",
                        result.best()
                                .map(best -> best.isLeast() ? "least" : "greatest")
                                .orElse(null))
                .putNull("best_case");
        result.example().ifPresent(example -> {
            ObjectNode node = json.putObject(isViolated() ? "counterexample" : "best_case")
                    .put("left", finiteOrNull(example.left()))
                    .put("right", finiteOrNull(example.right()));
            example.values().forEach(node.putObject("values")::put);
            ObjectNode figures = node.putObject("figures");
            example.figures().forEach((name, value) -> figures.put(name, finiteOrNull(value)));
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
        lines.add("  "
                + example.values().entrySet().stream()
                        .map(entry -> entry.getKey() + " = "
                                + (entry.getKey().equals("k")
                                        ? new BigDecimal(entry.getValue()).toPlainString()
                                        : Numbers.exact(entry.getValue())))
                        .collect(Collectors.joining(", ")));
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

    /** JSON has no infinity. */
    private static @Nullable Double finiteOrNull(double value) {
        return Double.isFinite(value) ? Double.valueOf(value) : null;
    }
}
