package org.ipla.experiments.internal.deconvolve;

import static org.ipla.sampler.internal.imaging.PilotTuning.percent;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.internal.imaging.MapAccuracy;
import org.ipla.sampler.internal.imaging.MapError;
import org.ipla.sampler.internal.imaging.PilotTuning;

/** What a tuned run tells the user of its bias and its Monte Carlo error. */
record TuningText(PilotTuning tuning, MapAccuracy accuracy) {
    List<String> lines() {
        return List.of(
                "The trapezoid scheme has no bias on the Gaussian data term at any τ. The paper's theorems do not cover it.",
                "τ is " + tuning.reason() + ".",
                "A coupled chain at τ/2 and δ/4 puts the bias of the spread at " + bias() + ".",
                "A pixel has about " + count(accuracy.picture()) + " effective draws (" + count(accuracy.border())
                        + " on the border): errors of "
                        + Numbers.rounded(accuracy.picture().mean(), 2) + " sd in its mean and "
                        + percent(accuracy.picture().deviation()) + " in its sd.");
    }

    List<String> warnings(boolean lengthWasGiven) {
        List<String> warnings = new ArrayList<>();
        if (tuning.bias().isAbove(PilotTuning.MAX_BIAS)) {
            warnings.add("The spread has a bias of " + bias() + ", and halving τ " + PilotTuning.MAX_HALVINGS
                    + " times did not bring it within " + percent(PilotTuning.MAX_BIAS) + ". Give a smaller --delta.");
        }
        if (!accuracy.isEnough()) {
            warnings.add((lengthWasGiven ? "The run is" : "The run stopped at its limit of effort, and is")
                    + " worth at most about " + count(accuracy.picture()) + " independent draws of a pixel, and "
                    + count(accuracy.border())
                    + " on the border, where " + Numbers.exact(MapAccuracy.WANTED_DRAWS) + " and "
                    + Numbers.exact(MapAccuracy.WANTED_DRAWS / MapAccuracy.BORDER_ALLOWANCE)
                    + " are wanted. The maps are noisy, and the spread may be too narrow. Raise --steps.");
        }
        return warnings;
    }

    void addTo(ObjectNode json) {
        json.put("reason", tuning.reason())
                .putObject("bias_sd")
                .put("estimate", tuning.bias().estimate())
                .put("mcse", tuning.bias().standardError());
        json.put("mcse_mean", accuracy.picture().mean())
                .put("mcse_sd", accuracy.picture().deviation())
                .put("effective_draws", accuracy.picture().effectiveDraws())
                .put("border_effective_draws", accuracy.border().effectiveDraws());
    }

    private String bias() {
        return percent(tuning.bias().estimate()) + " ± " + percent(tuning.bias().standardError());
    }

    private static String count(MapError.Estimate estimate) {
        return Numbers.rounded(estimate.effectiveDraws(), 2);
    }
}
