package org.ipla.experiments.internal.deconvolve;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.ipla.experiments.internal.picture.GreyScale;
import org.ipla.experiments.internal.picture.Picture;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.fourier.PaddedGrid;
import org.ipla.sampler.internal.imaging.PictureChain;
import org.ipla.sampler.internal.imaging.PictureSchedule;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Deconvolution} found.
 *
 * @param tuning null for the paper's chain
 * @param modelWarnings what was known before the run
 */
public record Posterior(
        Picture input,
        DeconvolutionOptions settings,
        PaddedGrid grid,
        PictureSchedule schedule,
        @Nullable TuningText tuning,
        List<PictureChain.Result> channels,
        double stepsPerSecond,
        List<String> modelWarnings) {
    // Under a log-concave law V has a variance of at most d (Fradelizi, Madiman and Wang, 2016).
    private static final double DRIFT_DEVIATIONS = 3;
    private static final double MIN_DRAWS = 20;

    /** Returns one of the {@link PictureChain#MAPS}. The sd is shown from 0 to its largest value. */
    Picture picture(String map) {
        List<float[]> levels = channels.stream()
                .map(each -> each.maps().get(PictureChain.MAPS.indexOf(map)))
                .toList();
        GreyScale scale =
                map.equals("sd") ? new GreyScale(0, Picture.range(levels).getMax()) : input.scale();
        return new Picture(input.rows(), input.columns(), levels, scale);
    }

    /** Returns the PSNRs by name: none unless the truth is known. */
    public Map<String, Double> psnr() {
        Map<String, Double> psnr = new LinkedHashMap<>();
        if (settings.simulate) {
            List.of("observed", "map", "mean")
                    .forEach(map -> psnr.put(map, picture(map).psnr(input)));
        }
        return psnr;
    }

    /** Returns the signs that the maps are not yet the posterior's. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(modelWarnings);
        double drift = largest(PictureChain.Result::drift);
        if (drift > DRIFT_DEVIATIONS * Math.sqrt(grid.pixels())) {
            warnings.add("The chain has not mixed: V moves by " + Numbers.rounded(drift, 3)
                    + " between the first and the last third of the kept steps. Raise --burn-in"
                    + (tuning != null ? "." : " or --tau."));
        }
        if (tuning != null) {
            warnings.addAll(tuning.warnings(settings.steps != null));
            return warnings;
        }
        // Noise of variance 2τ a step takes about s²/τ steps to cross a spread s, and a fresh draw takes twice that.
        double spread = picture("sd").rootMeanSquare();
        double draws = (double) steps() * schedule.tau() / (2 * spread * spread);
        if (draws < MIN_DRAWS) {
            warnings.add("The run is worth only about " + Numbers.rounded(draws, 2)
                    + " independent draws of a pixel, so the standard deviation and the quantiles are too narrow."
                    + " Leave out --tau, or raise it or --steps.");
        }
        return warnings;
    }

    /** Returns the picture's size, the settings and the chain's figures, a line for each. */
    public List<String> describe() {
        List<String> lines = new ArrayList<>();
        lines.add(input.columns() + " × " + input.rows() + (channels.size() == 1 ? " grey" : " colour") + " pixels, "
                + (settings.simulate ? "blurred and made noisy here" : "taken as the observation"));
        if (!input.scale().equals(GreyScale.STANDARD)) {
            String black = Numbers.rounded(input.scale().black(), 6);
            String white = Numbers.rounded(input.scale().white(), 6);
            lines.add("levels as stored, shown from " + black + " (black) to " + white + " (white)");
        }
        lines.add(settings.describe());
        lines.add(schedule.scheme().name() + ", τ = " + Numbers.exact(schedule.tau()) + ", δ = "
                + Numbers.exact(schedule.delta()) + "; " + steps() + " steps after a burn-in of " + schedule.burnIn());
        lines.add("largest prox error " + Numbers.roundedUp(largest(PictureChain.Result::maxProxError)) + "; "
                + Numbers.rounded(stepsPerSecond, 3) + " steps a second");
        if (tuning != null) {
            lines.addAll(tuning.lines());
        }
        return lines;
    }

    /** Adds the settings and the figures to a JSON object, and returns it. */
    public ObjectNode addTo(ObjectNode json) {
        json.put("width", input.columns())
                .put("height", input.rows())
                .put("channels", channels.size())
                .put("black", input.scale().black())
                .put("white", input.scale().white())
                .put("simulate", settings.simulate)
                .put("blur", settings.blur)
                .put("sigma", settings.sigma())
                .put("beta", settings.beta())
                .put("sampler", schedule.scheme().name())
                .put("tau", schedule.tau())
                .put("delta", schedule.delta())
                .put("start", "map")
                .put("burn_in", schedule.burnIn())
                .put("steps", steps())
                .put("seed", settings.running.seed());
        settings.flatStart().ifPresent(level -> json.put("start", level));
        psnr().forEach((name, value) -> json.withObjectProperty("psnr").put(name, value));
        json.put("max_prox_error", largest(PictureChain.Result::maxProxError))
                .put("steps_per_second", stepsPerSecond)
                .put("max_sd", picture("sd").scale().white());
        if (tuning != null) {
            tuning.addTo(json.putObject("tuning"));
        }
        warnings().forEach(json.putArray("warnings")::add);
        ObjectNode trace = json.putObject("trace");
        channels.get(0).trace().keySet().forEach(trace.putArray("step")::add);
        ArrayNode values = trace.putArray("v");
        channels.forEach(each -> each.trace().values().forEach(values.addArray()::add));
        return json;
    }

    private long steps() {
        return channels.get(0).steps();
    }

    private double largest(ToDoubleFunction<PictureChain.Result> figure) {
        return channels.stream().mapToDouble(figure).max().orElseThrow();
    }
}
