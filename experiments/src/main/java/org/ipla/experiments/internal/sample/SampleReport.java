package org.ipla.experiments.internal.sample;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ipla.experiments.internal.draws.Summary;
import org.ipla.experiments.internal.draws.SummaryPage;
import org.ipla.experiments.internal.output.Json;
import org.ipla.experiments.internal.output.Terminal;
import org.ipla.experiments.internal.potential.NamedPotential;
import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.Run;
import org.jspecify.annotations.Nullable;

/**
 * What {@code ipla sample} says about a finished run, as JSON, text or a page.
 *
 * @param potential the target
 * @param settings the start of its JSON object
 * @param run the moments, from every step
 * @param speed the steps a second
 * @param summary the diagnostics, from saved draws
 * @param proxError the largest bound on a prox error
 * @param basis what the bound on the prox error rests on; null for a sampler without a prox
 */
record SampleReport(
        NamedPotential potential,
        ObjectNode settings,
        Run run,
        double speed,
        Summary summary,
        double proxError,
        @Nullable BoundBasis basis) {
    private static final List<Integer> MOMENTS = List.of(2, 4, 6);
    private static final int TABLE_ROWS = 12;

    String json() throws IOException {
        ObjectNode result = settings.deepCopy();
        ObjectNode moments = result.putObject("moments");
        for (int m : MOMENTS) {
            Run.Average average = run.moment(m);
            ObjectNode moment = moments.putObject(Integer.toString(m))
                    .put("mean", average.mean())
                    .putNull("mcse");
            average.mcse().ifPresent(mcse -> moment.put("mcse", mcse));
        }
        result.put("max_prox_error", proxError);
        result.put("proven", basis == null ? null : Boolean.valueOf(basis.isProven()));
        (basis == null ? List.<String>of() : basis.labels()).forEach(result.putArray("rests_on")::add);
        result.putNull("acceptance_rate");
        run.acceptanceRate().ifPresent(rate -> result.put("acceptance_rate", rate));
        return Json.text(summary.addTo(result.put("steps_per_second", speed)));
    }

    void print(Terminal terminal) {
        terminal.print(title() + ", " + parameters() + "\n" + size() + "\n"
                + explanation().map(sentence -> sentence + "\n").collect(Collectors.joining()) + "\n");
        terminal.printTable(moments());
        terminal.print("\n");
        summary.print(terminal, TABLE_ROWS);
        terminal.print("\n" + cost());
    }

    String page() throws IOException {
        return SummaryPage.render(
                title(),
                Stream.concat(Stream.of(parameters() + "; " + cost(), size()), explanation())
                        .toList(),
                List.of(moments()),
                summary);
    }

    private Stream<String> explanation() {
        return Stream.of(
                        sentences("/tuning/failures").map(why -> "These figures may be wrong: " + why + "."),
                        sentences("/tuning/explanation"),
                        potential.coordinatesOf("τ and the moments of |X| are").stream())
                .flatMap(each -> each);
    }

    private Stream<String> sentences(String path) {
        return settings.at(path).valueStream().map(JsonNode::asText);
    }

    private String title() {
        return (settings.has("constants") ? text("sampler") : text("sampler").toUpperCase(Locale.ROOT)) + " on "
                + text("potential");
    }

    private String parameters() {
        return "d = " + text("dimension") + ", τ = "
                + Numbers.exact(settings.path("tau").asDouble())
                + (hasProx() ? ", δ = " + Numbers.rounded(settings.path("delta").asDouble(), 6) : "")
                + ", seed " + text("seed");
    }

    private String size() {
        return text("chains") + " × " + text("steps") + " steps after a burn-in of " + text("burn_in") + "; "
                + (text("thin").equals("1") ? "every step" : "one step in " + text("thin")) + " is saved";
    }

    private String cost() {
        List<String> parts = new ArrayList<>();
        if (basis != null) {
            parts.add(
                    "largest prox error " + Numbers.roundedUp(proxError) + " (the bound is " + basis.sentence() + ")");
        }
        run.acceptanceRate().ifPresent(rate -> parts.add("acceptance rate " + Numbers.rounded(rate, 3)));
        parts.add(Numbers.rounded(speed, 3) + " steps a second");
        return String.join("; ", parts);
    }

    private List<List<String>> moments() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("moment", "mean", "standard error"));
        for (int m : MOMENTS) {
            Run.Average average = run.moment(m);
            String mcse = average.mcse().isPresent()
                    ? Numbers.rounded(average.mcse().getAsDouble(), 2)
                    : "unknown: the chains are too short, or never moved";
            rows.add(List.of("E|X|^" + m, Numbers.rounded(average.mean(), 6), mcse));
        }
        return rows;
    }

    private boolean hasProx() {
        return settings.hasNonNull("delta");
    }

    private String text(String key) {
        return settings.path(key).asText();
    }
}
