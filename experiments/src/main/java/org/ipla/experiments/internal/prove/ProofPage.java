package org.ipla.experiments.internal.prove;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ipla.checks.Certificate;
import org.ipla.checks.Theorem;
import org.ipla.experiments.internal.page.Html;
import org.ipla.experiments.internal.page.Page;
import org.ipla.experiments.internal.page.Plot;
import org.ipla.prox.internal.Numbers;

/** The theorem, the plots of a sweep, and each proof's facts with their weights. */
record ProofPage(ProofReport report) {
    // A bound and the attained figure have parted once they differ by this share.
    private static final double APART = 0.01;

    String render(String title) throws IOException {
        Theorem theorem = report.theorem();
        Page page =
                new Page(title).add(Html.tag(report.hasRate() ? "div.banner" : "div.banner.bad", theorem.statement()));
        page.addTable(report.rows());
        report.notes().forEach(note -> page.add(Html.tag("p", note)));
        if (!report.sweep().isEmpty()) {
            page.add(Html.tag("h2", "Against the step size"))
                    .addPlots(Arrays.stream(ProvedFigure.values())
                            .filter(each -> each != ProvedFigure.ERROR_GAIN
                                    || each.of(theorem).attained() > 0)
                            .map(this::plot)
                            .toList())
                    .addTable(report.sweepRows());
        }
        for (ProvedFigure each : ProvedFigure.values()) {
            each.of(theorem).certificate().ifPresent(proof -> addProof(page, each, proof));
        }
        return page.render();
    }

    private Plot plot(ProvedFigure quantity) {
        List<Theorem> sweep = report.sweep();
        // A rate is plotted by its distance from 1.
        boolean isRate = quantity == ProvedFigure.RATE;
        Function<ToDoubleFunction<Theorem>, double[]> shown = figure -> sweep.stream()
                .mapToDouble(figure)
                .map(value -> isRate ? 1 - value : value)
                .toArray();
        double[] taus = sweep.stream().mapToDouble(Theorem::tau).toArray();
        double[] proved = shown.apply(at -> quantity.of(at).proved().orElse(Double.NaN));
        double[] attained = shown.apply(at -> quantity.of(at).attained());
        int parts = IntStream.range(0, taus.length)
                .filter(i -> !(Math.abs(proved[i] / attained[i] - 1) <= APART))
                .findFirst()
                .orElse(-1);
        String caption = parts < 0
                ? "The bound is attained, within 1%, at every step size."
                : "The two are over 1% apart " + (parts == 0 ? "already at" : "first at") + " τ = "
                        + Numbers.exact(taus[parts]) + ".";
        Plot.Axis up = new Plot.Axis(isRate ? "1 − ρ" : quantity.title(), true);
        Plot plot = new Plot(quantity.title(), caption, new Plot.Axis("τ", true), up)
                .add("proved", Plot.Style.LINE, taus, proved)
                .add("worst Gaussian", Plot.Style.DASHED, taus, attained);
        return parts <= 0
                ? plot
                : plot.add("they part", Plot.Style.POINTS, new double[] {taus[parts]}, new double[] {attained[parts]});
    }

    private static void addProof(Page page, ProvedFigure quantity, Certificate proof) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("fact", "weight", "right side")));
        proof.facts().forEach(fact -> rows.add(List.of(fact.text(), rounded(fact.weight()), rounded(fact.right()))));
        String text = "The vectors are " + String.join(", ", proof.vectors()) + ". These facts, so weighted, exceed "
                + proof.goalText() + " by a positive definite form, and their right sides add up to the bound "
                + Numbers.roundedUp(proof.bound(), 5) + ". " + proof.conclusion()
                + " The JSON has the matrices, and every digit of the weights.";
        page.add(Html.tag("h2", "Proof of the " + quantity.title()))
                .add(Html.tag("p", text))
                .addTable(rows);
    }

    private static String rounded(BigDecimal number) {
        return Numbers.rounded(number.doubleValue(), 6);
    }
}
