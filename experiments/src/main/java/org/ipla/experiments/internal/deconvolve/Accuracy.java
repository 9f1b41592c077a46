package org.ipla.experiments.internal.deconvolve;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.ipla.prox.internal.Numbers;

/** The Monte Carlo error of a run's maps: over the picture, and along its border. */
record Accuracy(MapError.Estimate picture, MapError.Estimate border) {
    /** The effective draws of a pixel that a tuned run aims for: errors of 0.07 sd in its mean and 5% in its sd. */
    static final double WANTED_DRAWS = 200;
    // The border is held to twice the error of the whole.
    private static final double BORDER_ALLOWANCE = 4;
    // The first channel sets the length for all, so another may fall a little short.
    private static final double MIN_DRAWS = 0.75 * WANTED_DRAWS;

    static Accuracy worst(List<Accuracy> channels) {
        return channels.stream()
                .min(Comparator.comparingDouble(Accuracy::draws))
                .orElseThrow();
    }

    /** Returns the figure that is held to {@link #WANTED_DRAWS}. */
    double draws() {
        return Math.min(picture.effectiveDraws(), BORDER_ALLOWANCE * border.effectiveDraws());
    }

    String describe() {
        return "A pixel has about " + count(picture) + " effective draws (" + count(border)
                + " on the border): errors of " + Numbers.rounded(picture.mean(), 2) + " sd in its mean and "
                + Tuning.percent(picture.deviation()) + " in its sd.";
    }

    Optional<String> warning(boolean lengthWasGiven) {
        if (draws() >= MIN_DRAWS) {
            return Optional.empty();
        }
        return Optional.of((lengthWasGiven ? "The run is" : "The run stopped at its limit of effort, and is")
                + " worth at most about " + count(picture) + " independent draws of a pixel, and " + count(border)
                + " on the border, where " + Numbers.exact(WANTED_DRAWS) + " and "
                + Numbers.exact(WANTED_DRAWS / BORDER_ALLOWANCE)
                + " are wanted. The maps are noisy, and the spread may be too narrow. Raise --steps.");
    }

    void addTo(ObjectNode json) {
        json.put("mcse_mean", picture.mean())
                .put("mcse_sd", picture.deviation())
                .put("effective_draws", picture.effectiveDraws())
                .put("border_effective_draws", border.effectiveDraws());
    }

    private static String count(MapError.Estimate estimate) {
        return Numbers.rounded(estimate.effectiveDraws(), 2);
    }
}
