package org.ipla.experiments.internal.sample;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.bias.Bias;

/**
 * Puts a run's bias into words: how large it is, and what to do.
 *
 * @param bias what was measured
 * @param scheme the sampler
 * @param tau its step
 * @param deltaIsFixed whether δ stays as it is when the user shortens τ
 */
record BiasWarning(Bias bias, Scheme scheme, double tau, boolean deltaIsFixed) {
    Optional<String> text() {
        List<String> sizes = new ArrayList<>();
        bias.sdRatio()
                .ifPresent(ratio -> sizes.add("along the worst direction their sd is about " + Numbers.rounded(ratio, 3)
                        + " times the target's"));
        boolean proxAlone = bias.isFromProxAlone();
        // A solver that stops too early widens the chain. Its mean then varies by chance, so that is not reported.
        if (sizes.isEmpty() || !proxAlone) {
            bias.meanShift()
                    .ifPresent(shift -> sizes.add("their mean is off by about " + Numbers.rounded(shift, 2) + " sd"));
        }
        bias.shareOutside()
                .ifPresent(share ->
                        sizes.add("about " + Numbers.rounded(100 * share, 2) + "% lie outside the target's support"));
        if (sizes.isEmpty()) {
            return bias.isUnknown()
                    ? Optional.of(
                            "the step size could not be checked, as the gradient or the prox failed near most draws")
                    : Optional.empty();
        }
        return Optional.of((proxAlone ? "the prox error" : "the step size") + " biases the draws: "
                + String.join(", and ", sizes) + ". More steps will not help; " + advice(proxAlone));
    }

    private String advice(boolean proxAlone) {
        if (!scheme.hasProx() && bias.shareOutside().isPresent()) {
            return scheme + " does not see walls, so use --sampler mala";
        }
        double step = proxAlone ? tau : roundedDown(bias.suggestedTau());
        List<String> options = new ArrayList<>();
        if (!proxAlone) {
            options.add("--tau " + Numbers.exact(step));
        }
        if (proxAlone || deltaIsFixed) {
            bias.suggestedDelta(step).ifPresent(delta -> options.add("--delta " + Numbers.exact(roundedDown(delta))));
        }
        return "try " + String.join(" ", options) + ", or --sampler mala, which has no bias";
    }

    private static double roundedDown(double value) {
        return new BigDecimal(value)
                .round(new MathContext(1, RoundingMode.FLOOR))
                .doubleValue();
    }
}
