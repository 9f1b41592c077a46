package org.ipla.experiments.internal.reproduce;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ipla.experiments.internal.deconvolve.Deconvolution;
import org.ipla.experiments.internal.deconvolve.DeconvolutionOptions;
import org.ipla.experiments.internal.deconvolve.Gallery;
import org.ipla.experiments.internal.deconvolve.Posterior;
import org.ipla.experiments.internal.page.Html;
import org.ipla.experiments.internal.picture.Picture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The two figures of Example 3: the posterior mean under two priors, and the quantiles of a chain from a tail. */
final class DeconvolutionChapter {
    // The step of the authors' code is 0.001. The paper gives neither the tail nor its step; from black, 0.001 would
    // leave the picture dark after the burn-in.
    private static final List<String> RUNS = List.of(
            "--sigma 0.5 --beta 0.03 --tau 0.001",
            "--sigma 0.5 --beta 0.0001 --tau 0.001",
            "--sigma 1 --beta 0.03 --tau 0.2 --start 0 --burn-in 50");

    private DeconvolutionChapter() {}

    /** Takes the user's picture, or null for the drawn one. */
    static void run(Setup setup, @Nullable Picture own, boolean quick) throws IOException {
        Picture picture = own != null ? own : Phantom.draw(quick ? 150 : 600);
        String shared = " --simulate --blur box:9 --delta 0.1 --steps " + (quick ? 50 : 500) + " --seed " + setup.seed()
                + " --threads " + setup.threads();
        List<List<String>> rows = new ArrayList<>(List.of(List.of("run", "observed", "MAP", "mean")));
        List<Gallery> runs = new ArrayList<>();
        for (String options : RUNS) {
            DeconvolutionOptions settings =
                    CommandLine.populateCommand(new DeconvolutionOptions(), (options + shared).split(" ", -1));
            Posterior posterior = new Deconvolution(picture, settings, RUNS.size()).run(setup.terminal());
            posterior.addTo(setup.json().withArrayProperty("deconvolution").addObject());
            Stream<String> psnr = posterior.psnr().values().stream().map(Gallery::decibels);
            rows.add(Stream.concat(Stream.of(options), psnr).toList());
            runs.add(new Gallery(posterior));
        }
        Gallery strong = runs.get(0);
        Gallery tail = runs.get(2);
        setup.page()
                .addText("h2", "Example 3: deconvolution, and the PSNR after a 9 × 9 box blur")
                .addTable(rows)
                .add(strong.description())
                .add(Gallery.grid(List.of(
                        strong.original(),
                        strong.scored("Blurred, with noise", "observed"),
                        strong.scored("Mean, β = 0.03", "mean"),
                        runs.get(1).scored("Mean, β = 0.0001", "mean"))))
                .add(Html.tag(
                        "p",
                        "At this step size a chain stays close to the MAP at which it starts. With β = 0.0001 the prior"
                                + " is too weak to hold back the noise at the frequencies that the blur removes."))
                .add(Html.tag("h2", "Example 3: quantiles, from a tail"))
                .add(Html.tag("p", "The paper gives neither the start nor the step size of this figure."))
                .add(tail.description())
                .add(tail.warnings())
                .add(tail.quantiles())
                .addPlots(List.of(strong.trace("V from the MAP, β = 0.03"), tail.trace("V from the tail")));
    }
}
