package org.ipla.experiments.internal.prove;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ipla.checks.Certificate;
import org.ipla.checks.Theorem;
import org.ipla.experiments.internal.page.Html;
import org.ipla.experiments.internal.page.Page;
import org.ipla.experiments.internal.page.Plot;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;

/** What a page adds to the printed text: the plots of a sweep, and each proof's facts with their weights. */
record ProofPage(Theorem theorem, List<Theorem> sweep) {
    // A bound and the attained figure have parted once they differ by this share.
    private static final double APART = 0.01;

    Page addTo(Page page) {
        if (!sweep.isEmpty()) {
            page.addPlots(ProvedFigure.ALL.stream()
                    .filter(each -> each != ProvedFigure.ERROR_GAIN
                            || theorem.errorGain().attained() > 0)
                    .map(this::plot)
                    .toList());
        }
        ProvedFigure.ALL.forEach(
                each -> each.of(theorem).certificate().ifPresent(proof -> addProof(page, each, proof)));
        return page;
    }

    private Plot plot(ProvedFigure quantity) {
        // A rate is plotted by its distance from 1.
        boolean isRate = quantity == ProvedFigure.RATE;
        DoubleUnaryOperator shown = value -> isRate ? 1 - value : value;
        double[] taus = sweep.stream().mapToDouble(Theorem::tau).toArray();
        double[] proved = sweep.stream().mapToDouble(quantity::bound).map(shown).toArray();
        double[] attained = Vectors.of(
                taus.length, i -> shown.applyAsDouble(quantity.of(sweep.get(i)).attained()));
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
