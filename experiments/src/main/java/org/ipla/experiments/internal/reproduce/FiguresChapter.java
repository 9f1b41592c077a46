package org.ipla.experiments.internal.reproduce;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.ipla.experiments.internal.output.Terminal;
import org.ipla.experiments.internal.page.Html;
import org.ipla.experiments.internal.page.Page;

/** The paper's figures for Example 1. */
record FiguresChapter(Trajectories trajectories, StepSizes stepSizes) implements Chapter {
    private static final String EXAMPLE = "V = |x|⁴/4 in d = 1000";

    static FiguresChapter run(Setup setup, StepSizes.Size size) {
        Example example = Example.lightTails();
        return new FiguresChapter(new Trajectories(example, setup.seed()), new StepSizes(example, size, setup));
    }

    @Override
    public void print(Terminal terminal) {
        terminal.print("Figures: " + EXAMPLE + "\n\n" + trajectories.statement() + "\n"
                + String.join("\n", stepSizes.statements()));
    }

    @Override
    public void addTo(ObjectNode json) {
        stepSizes.addTo(json.putArray("step_sizes"));
    }

    @Override
    public void addTo(Page page) {
        page.add(Html.tag("h2", "Trajectories: " + EXAMPLE))
                .add(Html.tag("p", trajectories.statement()))
                .addPlots(trajectories.plots());
        page.add(Html.tag("h2", "Step sizes: " + EXAMPLE));
        stepSizes.statements().forEach(statement -> page.add(Html.tag("p", statement)));
        page.add(Html.tag("p.faint", stepSizes.method())).addPlots(stepSizes.plots());
    }
}
