package org.ipla.experiments.internal.draws;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.internal.diagnostics.Thresholds;

/** The signs that chains have not mixed, by the {@link Thresholds}. One sentence for each kind. */
final class Mixing {
    private Mixing() {}

    static List<String> warnings(List<Variable> all, Draws draws) {
        int chains = draws.chains();
        List<String> warnings = new ArrayList<>();
        double limit = Thresholds.rhat(all.size(), chains, draws.length());
        List<Variable> apart = all.stream().filter(each -> each.rhat() > limit).toList();
        apart.stream()
                .max(Comparator.comparingDouble(Variable::rhat))
                .ifPresent(worst -> warnings.add("the chains have not mixed: R-hat is above "
                        + Numbers.rounded(limit, 4) + share(apart, all) + ", and reaches "
                        + Statistic.RHAT.show(worst) + " for " + worst.label()));
        int enough = Thresholds.ess(chains);
        List<Variable> scarce = all.stream().filter(each -> each.ess() < enough).toList();
        scarce.stream()
                .min(Comparator.comparingDouble(Variable::ess))
                .ifPresent(worst -> warnings.add("too few effective draws to trust the estimates: the ESS is below "
                        + enough + share(scarce, all) + ", and falls to "
                        + String.format(Locale.ROOT, "%.1f", worst.ess()) + " for " + worst.label()));
        // A model may report a few constant columns. If every column is constant, the chain is stuck.
        boolean frozen = all.stream().allMatch(Variable::isConstant);
        List<Variable> unknown = all.stream()
                .filter(each -> each.rhat() == 0
                        || Double.isInfinite(each.ess())
                        || each.diagnostics().mean().value().isEmpty())
                .filter(each -> !draws.isExplained(each.name()))
                .filter(each -> frozen || !each.isConstant())
                .toList();
        unknown.stream()
                .findFirst()
                .ifPresent(first -> warnings.add("the chains may not have mixed: figures are missing"
                        + share(unknown, all) + ", such as " + first.label() + " (" + reason(first) + ")"));
        return warnings;
    }

    /** Returns a note if an ESS is the cap, N log₁₀ N for the N draws in the half chains, and so not an estimate. */
    static Optional<String> capped(List<Variable> all, Draws draws) {
        double cap = Thresholds.essCap(draws.chains(), draws.length());
        List<Variable> capped = all.stream()
                .filter(each -> Stream.of(Statistic.ESS_BULK, Statistic.ESS_TAIL)
                        .anyMatch(ess -> Math.abs(each.figure(ess).value().orElse(-1) - cap) <= 4 * Math.ulp(cap)))
                .toList();
        return capped.stream()
                .findFirst()
                .map(first -> String.format(Locale.ROOT, "An ESS is at its cap of N log10 N = %.1f", cap)
                        + share(capped, all) + ", such as " + first.label()
                        + ": successive draws are negatively correlated, and the estimate is unstable.");
    }

    private static String reason(Variable variable) {
        Statistic lacking = variable.rhat() == 0 ? Statistic.RHAT : Statistic.ESS_TAIL;
        return "no " + lacking.title() + ": "
                + lacking.of(variable.diagnostics()).reason();
    }

    private static String share(List<Variable> some, List<Variable> all) {
        return " for " + some.size() + " of " + all.size() + (all.size() == 1 ? " variable" : " variables");
    }
}
