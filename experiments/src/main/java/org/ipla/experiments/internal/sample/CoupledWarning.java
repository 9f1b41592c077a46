package org.ipla.experiments.internal.sample;

import java.util.List;
import java.util.Optional;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.bias.CoupledBias;
import org.ipla.sampler.internal.bias.CoupledBias.Estimate;

/**
 * Warns of the worst bias that coupled chains have shown: one that is above its tolerance, and significantly above half of it.
 *
 * @param meanTolerance in sds, as is {@code sdTolerance}
 * @param advice what to do about it
 */
record CoupledWarning(double meanTolerance, double sdTolerance, String advice) {
    private static final double LEVEL = 0.001;
    // With fewer effective draws a chain may still be travelling, and its errors cannot be trusted.
    private static final double MIN_ESS = 10;
    // On the half-normal, PGLA's mean is then off by about 0.1 sd.
    private static final double MAX_AT_WALL = 0.03;

    /** The tolerances are those of {@link BiasWarning}. */
    static CoupledWarning forGivenStep() {
        return new CoupledWarning(0.1, 0.05, "take a shorter step, or leave out --tau to have it chosen");
    }

    static CoupledWarning forGivenSmoothing() {
        CoupledWarning usual = forGivenStep();
        return new CoupledWarning(
                usual.meanTolerance, usual.sdTolerance, "take a shorter step and a smaller --smoothing");
    }

    static CoupledWarning forAccuracy(double accuracy) {
        return new CoupledWarning(2 * accuracy, 2 * accuracy, "the tuning missed it, so let the sampler be chosen");
    }

    /** Draws at a wall are counted in far fewer steps than it takes to see the shift of a mean that they cause. */
    Optional<String> ofWall(double shareAtQuarterStep) {
        return shareAtQuarterStep > MAX_AT_WALL
                ? Optional.of("the step size biases the draws: even at a quarter of it, about "
                        + Numbers.rounded(100 * shareAtQuarterStep, 2)
                        + "% land on or beyond a wall of V, where the target has no mass. More steps will not help; "
                        + advice)
                : Optional.empty();
    }

    Optional<String> text(List<String> names, List<Optional<CoupledBias.Variable>> biases, Scheme scheme) {
        // This bounds a normal's two tails, for each mean and sd.
        double margin = Math.sqrt(2 * Math.log(4 * names.size() / LEVEL));
        double worst = 1;
        String size = null;
        // The first variable is lp__, in which many small biases add up.
        for (int i = 1; i < names.size(); i++) {
            CoupledBias.Variable variable = biases.get(i).orElse(null);
            if (variable == null || variable.ess() < MIN_ESS) {
                continue;
            }
            for (boolean isMean : new boolean[] {true, false}) {
                Estimate estimate = isMean ? variable.ofMean() : variable.ofSd();
                double tolerance = (isMean ? meanTolerance : sdTolerance) * variable.sd();
                double excess = Math.abs(estimate.value()) / tolerance;
                if (excess > worst && Math.abs(estimate.value()) - margin * estimate.noise() > tolerance / 2) {
                    worst = excess;
                    size = "the " + (isMean ? "mean" : "sd") + " of " + names.get(i) + " is too "
                            + (estimate.value() > 0 ? "high" : "low") + " by "
                            + (estimate.converges() ? "about " : "at least ")
                            + Numbers.rounded(Math.abs(estimate.value()) / variable.sd(), 2) + " sd";
                }
            }
        }
        return Optional.ofNullable(size)
                .map(what -> "the step size"
                        + (scheme == Scheme.MYULA ? " or the smoothing" : scheme.hasProx() ? " or the prox error" : "")
                        + " biases the draws: " + what + ". More steps will not help; " + advice);
    }
}
