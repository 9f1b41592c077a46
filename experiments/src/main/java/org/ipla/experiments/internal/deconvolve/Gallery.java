package org.ipla.experiments.internal.deconvolve;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.io.function.Uncheck;
import org.ipla.experiments.internal.page.Html;
import org.ipla.experiments.internal.page.Page;
import org.ipla.experiments.internal.page.Plot;
import org.ipla.experiments.internal.picture.Picture;
import org.ipla.experiments.internal.picture.PictureWriter;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.internal.imaging.PictureChain;

/** The parts of a page that show a {@link Posterior}. */
public record Gallery(Posterior posterior) {
    private static final List<String> COLOURS = List.of("red", "green", "blue");
    // A page is copied several times as it is put together, so larger previews would need more heap than the chain.
    private static final int LARGE = 600;
    private static final int SMALL = 300;

    /** Returns the whole page of one run. */
    Page page(String pictureName) {
        Page page = new Page("Deconvolution of " + pictureName);
        page.add(description(), String.join("\n", posterior.describe()));
        List<Html> pictures = new ArrayList<>();
        if (posterior.settings().simulate) {
            pictures.add(original());
            List<List<String>> rows = new ArrayList<>(List.of(List.of("picture", "PSNR")));
            posterior.psnr().forEach((map, psnr) -> rows.add(List.of(map, decibels(psnr))));
            page.add(Html.EMPTY, "").addTable(rows);
        }
        pictures.addAll(
                List.of(scored("Observed", "observed"), scored("MAP", "map"), scored("Posterior mean", "mean")));
        return page.add(warnings())
                .add(grid(pictures))
                .add(Html.tag("div.plots", deviation(), trace("The trace of V").html()))
                .add(Html.tag("h2", "Quantiles of each pixel"))
                .add(quantiles());
    }

    public static Html grid(List<Html> figures) {
        return Html.tag("div.pictures", figures);
    }

    public Html description() {
        return Html.tag("pre", String.join("\n", posterior.describe()));
    }

    public Html warnings() {
        List<Html> warnings =
                posterior.warnings().stream().map(text -> Html.tag("p", text)).toList();
        return warnings.isEmpty() ? Html.EMPTY : Html.tag("div.banner.bad", warnings);
    }

    public Html original() {
        return figure("Original", posterior.input(), LARGE, "");
    }

    /** Returns a map, with its PSNR if the truth is known. */
    public Html scored(String title, String map) {
        Double psnr = posterior.psnr().get(map);
        return figure(title, posterior.picture(map), LARGE, psnr == null ? "" : "PSNR " + decibels(psnr));
    }

    public static String decibels(double psnr) {
        return String.format(Locale.ROOT, "%.2f dB", psnr);
    }

    public Html quantiles() {
        List<Html> figures = new ArrayList<>();
        for (double level : PictureChain.LEVELS) {
            Picture map = posterior.picture(String.format(Locale.ROOT, "q%02.0f", 100 * level));
            figures.add(figure("Quantile " + level, map, SMALL, ""));
        }
        return grid(figures);
    }

    public Plot trace(String title) {
        Plot plot = new Plot(
                title,
                "Once the chain has mixed, V wanders about one level. The maps begin at step "
                        + (posterior.schedule().burnIn() + 1) + ".",
                new Plot.Axis("step", false),
                new Plot.Axis("V − V(MAP)", false));
        boolean grey = posterior.channels().size() == 1;
        for (int c = 0; c < posterior.channels().size(); c++) {
            PictureChain.Result channel = posterior.channels().get(c);
            // V is far higher during the damping, and would flatten the rest.
            Map<Long, Double> shown = new TreeMap<>(channel.trace());
            shown.keySet().removeIf(k -> k > 0 && k <= posterior.schedule().dampingSteps());
            double[] steps = shown.keySet().stream().mapToDouble(k -> k).toArray();
            double[] excess = shown.values().stream()
                    .mapToDouble(v -> v - channel.atMap())
                    .toArray();
            // The page's colours 1, 2 and 0 are its red, green and blue.
            plot.add(grey ? "grey" : COLOURS.get(c), Plot.Style.LINE, grey ? 0 : (c + 1) % 3, steps, excess);
        }
        return plot;
    }

    private Html deviation() {
        Picture deviation = posterior.picture("sd");
        double white = deviation.scale().white();
        String caption = "Black is 0 and white " + Numbers.rounded(white, 3) + " levels; the root mean square is "
                + Numbers.rounded(deviation.rootMeanSquare(), 3) + ".";
        return figure("Standard deviation", deviation, LARGE, caption);
    }

    private static Html figure(String title, Picture picture, int side, String caption) {
        Html image = Html.tag("img.picture")
                .with("alt", title)
                .with("src", Uncheck.apply(PictureWriter::preview, picture, side));
        return Html.tag("figure", Html.tag("h3", title), image, Html.tag("figcaption", caption));
    }
}
