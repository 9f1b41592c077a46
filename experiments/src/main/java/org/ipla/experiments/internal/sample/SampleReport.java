package org.ipla.experiments.internal.sample;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.ipla.experiments.internal.draws.Summary;
import org.ipla.experiments.internal.output.Json;
import org.ipla.experiments.internal.page.Html;
import org.ipla.experiments.internal.page.Page;
import org.ipla.experiments.internal.potential.NamedPotential;
import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.Run;
import org.jspecify.annotations.Nullable;

/**
 * What {@code ipla sample} says about a finished run, as JSON and as a page.
 *
 * @param settings the start of its JSON object
 * @param run the moments, from every step
 * @param speed the steps a second
 * @param summary the diagnostics, from saved draws
 * @param basis what the bound on the prox error rests on; null for a sampler without a prox
 */
record SampleReport(
        NamedPotential potential,
        ObjectNode settings,
        Run run,
        Setup setup,
        double speed,
        Summary summary,
        @Nullable BoundBasis basis) {
    private static final List<Integer> MOMENTS = List.of(2, 4, 6);
    private static final int TABLE_ROWS = 12;

    ObjectNode json() {
        ObjectNode result = settings.deepCopy();
        for (int m : MOMENTS) {
            Run.Average average = setup.moment(run, m);
            result.withObjectProperty("moments")
                    .putObject(Integer.toString(m))
                    .put("mean", average.mean())
                    .put("mcse", Json.orNull(average.mcse()));
        }
        result.put("max_prox_error", run.maxProxError());
        result.put("proven", basis == null ? null : Boolean.valueOf(basis.isProven()));
        (basis == null ? List.<String>of() : basis.labels()).forEach(result.putArray("rests_on")::add);
        result.put("acceptance_rate", Json.orNull(run.acceptanceRate()));
        return summary.addTo(result.put("steps_per_second", speed));
    }

    /** Returns the page without its plots. */
    Page page() {
        String title =
                (settings.has("constants") ? text("sampler") : text("sampler").toUpperCase(Locale.ROOT)) + " on "
                        + text("potential");
        String parameters = "d = " + text("dimension") + ", τ = "
                + Numbers.exact(settings.path("tau").asDouble())
                + (settings.hasNonNull("delta")
                        ? ", δ = " + Numbers.rounded(settings.path("delta").asDouble(), 6)
                        : "")
                + ", seed " + text("seed");
        String size = text("chains") + " × " + text("steps") + " steps after a burn-in of " + text("burn_in") + "; "
                + (text("thin").equals("1") ? "every step" : "one step in " + text("thin")) + " is saved";
        Page page = new Page(title)
                .add(Html.tag("p", parameters), title + ", " + parameters)
                .addText("p", size);
        settings.at("/tuning/failures")
                .forEach(why -> page.addText("p", "These figures may be wrong: " + why.asText() + "."));
        settings.at("/tuning/explanation").forEach(sentence -> page.addText("p", sentence.asText()));
        potential.coordinatesOf("τ and the moments of |X| are").ifPresent(sentence -> page.addText("p", sentence));
        summary.addTo(page.add(Html.EMPTY, "").addTable(moments()).add(Html.EMPTY, ""), TABLE_ROWS);
        return page.add(Html.tag("p", cost()), "\n" + cost());
    }

    private String cost() {
        List<String> parts = new ArrayList<>();
        if (basis != null) {
            parts.add("largest prox error " + Numbers.roundedUp(run.maxProxError()) + " (the bound is "
                    + basis.sentence() + ")");
        }
        run.acceptanceRate().ifPresent(rate -> parts.add("acceptance rate " + Numbers.rounded(rate, 3)));
        parts.add(Numbers.rounded(speed, 3) + " steps a second");
        return String.join("; ", parts);
    }

    private List<List<String>> moments() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("moment", "mean", "standard error"));
        for (int m : MOMENTS) {
            Run.Average average = setup.moment(run, m);
            String mcse = average.mcse().isPresent()
                    ? Numbers.rounded(average.mcse().getAsDouble(), 2)
                    : "unknown: the chains are too short, or never moved";
            rows.add(List.of("E|X|^" + m, Numbers.rounded(average.mean(), 6), mcse));
        }
        return rows;
    }

    private String text(String key) {
        return settings.path(key).asText();
    }
}
