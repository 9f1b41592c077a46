package org.ipla.experiments.internal.claim;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.ipla.checks.Verdict;
import org.ipla.prox.internal.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * An answer as text or as JSON.
 *
 * @param free the name of {@code --best}, if there is one
 * @param cases the number of cases decided, by family
 */
record ClaimReport(
        Statement statement, @Nullable String free, Answer answer, Map<String, Integer> cases, List<String> notes) {
    List<String> lines() {
        List<String> lines = new ArrayList<>(List.of(answer.verdict().label() + ": " + statement.text()));
        answer.best()
                .ifPresent(best -> lines.add("The " + (best.isLeast() ? "least " : "greatest ") + free
                        + " that survives: " + Numbers.exact(best.value())));
        if (!answer.message().isEmpty()) {
            lines.add(answer.message());
        }
        if (answer.shown().isEmpty()) {
            answer.tightness()
                    .ifPresent(ratio -> lines.add("Tightness (the largest left/right): " + Numbers.rounded(ratio, 4)));
        }
        answer.shown().ifPresent(shown -> lines.addAll(describe(shown)));
        lines.add("Cases decided: "
                + cases.entrySet().stream()
                        .map(family -> family.getValue() + " on " + family.getKey())
                        .collect(Collectors.joining(", "))
                + ".");
        lines.addAll(notes);
        return lines;
    }

    ObjectNode addTo(ObjectNode result) {
        result.put("verdict", answer.verdict().label())
                .put("message", answer.message())
                .put("tightness", finiteOrNull(answer.tightness().orElse(Double.NaN)))
                .putNull("counterexample")
                .put("best", answer.best().map(Answer.Best::value).orElse(null))
                .put(
                        "best_is",
                        answer.best()
                                .map(best -> best.isLeast() ? "least" : "greatest")
                                .orElse(null))
                .putNull("best_case");
        answer.shown().ifPresent(shown -> {
            ObjectNode node = result.putObject(isViolated() ? "counterexample" : "best_case")
                    .put("left", finiteOrNull(shown.sides().left().middle()))
                    .put("right", finiteOrNull(shown.sides().right().middle()));
            ObjectNode values = node.putObject("values");
            variables(shown).forEach(values::put);
            ObjectNode figures = node.putObject("figures");
            shown.instance().figures().forEach((name, value) -> figures.put(name, finiteOrNull(value)));
            shown.instance().commands().forEach(node.putArray("commands")::add);
        });
        cases.forEach(result.putObject("cases")::put);
        notes.forEach(result.putArray("notes")::add);
        return result;
    }

    private boolean isViolated() {
        return answer.verdict() == Verdict.VIOLATED;
    }

    private List<String> describe(Answer.Shown shown) {
        Enclosure left = shown.sides().left();
        Enclosure right = shown.sides().right();
        // Enough digits to tell the sides apart.
        int digits = (int) Math.max(
                6, Math.min(isViolated() ? 17 : 6, 2 - Math.log10(Math.abs(1 - right.middle() / left.middle()))));
        List<String> lines =
                new ArrayList<>(List.of("", isViolated() ? "Counterexample:" : "The case that forces it:"));
        lines.add("  "
                + variables(shown).entrySet().stream()
                        .map(entry -> entry.getKey() + " = "
                                + (entry.getKey().equals("k")
                                        ? new BigDecimal(entry.getValue()).toPlainString()
                                        : Numbers.exact(entry.getValue())))
                        .collect(Collectors.joining(", ")));
        shown.instance()
                .figures()
                .forEach((name, value) -> lines.add("  " + name + " = " + number(value, Math.max(9, digits))));
        lines.add("  left side " + side(left, digits) + ", right side " + side(right, digits));
        if (shown.instance().commands().isEmpty()) {
            lines.add("  " + shown.instance().options());
        } else {
            lines.add("To confirm the figures:");
            shown.instance().commands().forEach(command -> lines.add("  " + command));
        }
        lines.add("");
        return lines;
    }

    private Map<String, Double> variables(Answer.Shown shown) {
        Map<String, Double> variables = new LinkedHashMap<>();
        for (Symbol symbol : Symbol.values()) {
            if (statement.uses(symbol) || symbol == Symbol.TAU || symbol == Symbol.D) {
                variables.put(symbol.spelling(), shown.instance().setting().value(symbol));
            }
        }
        if (free != null) {
            variables.put(free, shown.free());
        }
        return variables;
    }

    private static String side(Enclosure side, int digits) {
        return side.isInfinite() || Double.isFinite(side.middle())
                ? number(side.middle(), digits)
                : "beyond the range of a double";
    }

    private static String number(double value, int digits) {
        return Double.isFinite(value) ? Numbers.rounded(value, digits) : value > 0 ? "infinite" : "-infinite";
    }

    /** JSON has no infinity. */
    private static @Nullable Double finiteOrNull(double value) {
        return Double.isFinite(value) ? Double.valueOf(value) : null;
    }
}
