package org.ipla.experiments.internal.reproduce;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.ipla.experiments.internal.deconvolve.Deconvolution;
import org.ipla.experiments.internal.deconvolve.DeconvolutionOptions;
import org.ipla.experiments.internal.deconvolve.Gallery;
import org.ipla.experiments.internal.deconvolve.PointSpread;
import org.ipla.experiments.internal.deconvolve.Posterior;
import org.ipla.experiments.internal.output.Terminal;
import org.ipla.experiments.internal.page.Html;
import org.ipla.experiments.internal.page.Page;
import org.ipla.experiments.internal.picture.Picture;

/** The two figures of Example 3: the posterior mean under two priors, and the quantiles of a chain from a tail. */
record DeconvolutionChapter(Posterior strong, Posterior weak, Posterior fromTail) implements Chapter {
    private static final int RUNS = 3;
    private static final int SIDE = 600;
    private static final int QUICK_SIDE = 150;
    private static final int STEPS = 500;
    private static final int QUICK_STEPS = 50;
    private static final int TAIL_BURN_IN = 50;
    // The step of the authors' code.
    private static final double TAU = 1e-3;
    // The paper gives neither the tail nor its step. From black, TAU would leave the picture dark after the burn-in.
    private static final double TAIL_TAU = 0.2;
    private static final double DELTA = 0.1;

    static DeconvolutionChapter run(Setup setup) throws IOException {
        Picture own = setup.picture();
        Picture picture = own != null ? own : Phantom.draw(setup.quick() ? QUICK_SIDE : SIDE);
        return new DeconvolutionChapter(
                run(setup, picture, 0.5, 0.03, false),
                run(setup, picture, 0.5, 1e-4, false),
                run(setup, picture, 1, 0.03, true));
    }

    private static Posterior run(Setup setup, Picture picture, double sigma, double beta, boolean tail)
            throws IOException {
        DeconvolutionOptions settings = new DeconvolutionOptions(
                true,
                PointSpread.of("box:9"),
                sigma,
                beta,
                OptionalDouble.of(tail ? TAIL_TAU : TAU),
                OptionalDouble.of(DELTA),
                tail ? OptionalDouble.of(0) : OptionalDouble.empty(),
                OptionalLong.of(tail ? TAIL_BURN_IN : 0),
                OptionalLong.of(setup.quick() ? QUICK_STEPS : STEPS),
                setup.seed());
        return new Deconvolution(picture, settings, setup.threads(), RUNS).run(setup.terminal());
    }

    @Override
    public void print(Terminal terminal) {
        terminal.print("Example 3: PSNR after a 9 × 9 box blur\n\n");
        List<List<String>> rows = new ArrayList<>(List.of(List.of("run", "observed", "MAP", "mean")));
        rows.add(row("σ = 0.5, β = 0.03", strong));
        rows.add(row("σ = 0.5, β = 0.0001", weak));
        rows.add(row("σ = 1, β = 0.03, from black", fromTail));
        terminal.printTable(rows);
    }

    @Override
    public void addTo(ObjectNode json) {
        ArrayNode runs = json.putArray("deconvolution");
        Stream.of(strong, weak, fromTail).forEach(run -> run.addTo(runs.addObject()));
    }

    @Override
    public void addTo(Page page) {
        Gallery first = new Gallery(strong);
        Gallery tail = new Gallery(fromTail);
        page.add(Html.tag("h2", "Example 3: image deconvolution"))
                .add(first.description())
                .add(Gallery.grid(List.of(
                        first.original(),
                        first.scored("Blurred, with noise", strong.observed()),
                        first.scored("Mean, β = 0.03", strong.mean()),
                        first.scored("Mean, β = 0.0001", weak.mean()))))
                .add(Html.tag(
                        "p",
                        "At this step size a chain stays close to the MAP at which it starts. With β = 0.0001 the prior"
                                + " is too weak to hold back the noise at the frequencies that the blur removes."))
                .add(Html.tag("h2", "Example 3: quantiles, from a tail"))
                .add(Html.tag("p", "The paper gives neither the start nor the step size of this figure."))
                .add(tail.description())
                .add(tail.warnings())
                .add(tail.quantiles())
                .addPlots(List.of(first.trace("V from the MAP, β = 0.03"), tail.trace("V from the tail")));
    }

    private static List<String> row(String name, Posterior run) {
        return Stream.concat(Stream.of(name), run.psnr().values().stream().map(Gallery::decibels))
                .toList();
    }
}
