package org.ipla.experiments.internal.verify;

import java.util.ArrayList;
import java.util.List;
import org.ipla.checks.CheckResult;
import org.ipla.experiments.internal.page.Html;
import org.ipla.prox.internal.Numbers;

/** Tightness as dots on one log scale, with a line at 1, where a statement is sharp. */
final class Gauge {
    private static final int DECADES = 8;
    private static final int DECADE_WIDTH = 22;
    private static final int MARGIN = 10;

    private Gauge() {}

    static Html of(List<CheckResult> checks) {
        if (checks.stream().allMatch(check -> check.tightness().isEmpty())) {
            return Html.EMPTY;
        }
        List<Html> parts = new ArrayList<>();
        parts.add(Html.tag("path.grid").with("d", "M" + MARGIN + " 10H" + position(0)));
        for (int exponent = -DECADES; exponent <= 0; exponent++) {
            parts.add(
                    Html.tag(exponent == 0 ? "path.limit" : "path.grid").with("d", "M" + position(exponent) + " 3V17"));
        }
        checks.forEach(check -> check.tightness().ifPresent(tightness -> {
            Html title = Html.tag("title", check.id() + ": " + Numbers.rounded(tightness, 6));
            Html dot = Html.tag("circle." + check.verdict().label(), title).with("r", 4.5);
            parts.add(dot.with("cx", position(Math.log10(tightness))).with("cy", 10));
        }));
        return frame(parts);
    }

    static Html axis() {
        return frame(
                List.of(label("≤10⁻⁸", -8), label("10⁻⁶", -6), label("10⁻⁴", -4), label("10⁻²", -2), label("1", 0)));
    }

    private static Html label(String text, int exponent) {
        return Html.tag("text", text).with("x", position(exponent)).with("y", 15);
    }

    private static Html frame(List<Html> parts) {
        return Html.tag("svg.gauge", parts).with("width", position(1) + MARGIN).with("height", 20);
    }

    private static double position(double exponent) {
        return MARGIN + DECADE_WIDTH * (DECADES + Math.max(-DECADES, Math.min(1, exponent)));
    }
}
