package org.ipla.experiments.internal.draws;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.Diagnostics;
import org.ipla.sampler.internal.diagnostics.Thresholds;

/** The signs that chains have not mixed, by the {@link Thresholds}. One sentence for each kind. */
record Mixing(List<Variable> all, Draws draws) {
    void remark() {
        int chains = draws.chains().size();
        int length = draws.length();
        Remarks remarks = draws.remarks();
        double limit = Thresholds.rhat(all.size(), chains, length);
        List<Variable> apart = where(each -> each.rhat() > limit);
        if (!apart.isEmpty()) {
            Variable worst = Collections.max(apart, Comparator.comparingDouble(Variable::rhat));
            remarks.warn("the chains have not mixed: R-hat is above " + Numbers.rounded(limit, 4) + share(apart)
                    + ", and reaches " + Variable.fixed(worst.rhat(), 4) + " for " + worst.label());
        }
        int enough = Thresholds.ess(chains);
        List<Variable> scarce = where(each -> each.ess() < enough);
        if (!scarce.isEmpty()) {
            Variable worst = Collections.min(scarce, Comparator.comparingDouble(Variable::ess));
            remarks.warn("too few effective draws to trust the estimates: the ESS is below " + enough + share(scarce)
                    + ", and falls to " + Variable.fixed(worst.ess(), 1) + " for " + worst.label());
        }
        // A model may report a few constant columns. If every column is constant, the chain is stuck.
        boolean frozen = all.stream().allMatch(Variable::isConstant);
        List<Variable> unknown = where(each -> (each.rhat() == 0
                        || Double.isInfinite(each.ess())
                        || each.diagnostics().mean().value().isEmpty())
                && !draws.explained().contains(each.name())
                && (frozen || !each.isConstant()));
        if (!unknown.isEmpty()) {
            Diagnostics first = unknown.get(0).diagnostics();
            String reason = first.rhat().value().isEmpty()
                    ? "no R-hat: " + first.rhat().reason()
                    : "no tail ESS: " + first.essTail().reason();
            remarks.warn("the chains may not have mixed: figures are missing" + example(unknown) + " (" + reason + ")");
        }
        // An ESS at the cap is not an estimate.
        double cap = Thresholds.essCap(chains, length);
        List<Variable> capped = where(each -> each.sizes().anyMatch(ess -> Math.abs(ess - cap) <= 4 * Math.ulp(cap)));
        if (!capped.isEmpty()) {
            remarks.note("An ESS is at its cap of N log10 N = " + Variable.fixed(cap, 1) + example(capped)
                    + ": successive draws are negatively correlated, and the estimate is unstable.");
        }
    }

    private List<Variable> where(Predicate<Variable> test) {
        return all.stream().filter(test).toList();
    }

    private String example(List<Variable> some) {
        return share(some) + ", such as " + some.get(0).label();
    }

    private String share(List<Variable> some) {
        return " for " + some.size() + " of " + all.size() + (all.size() == 1 ? " variable" : " variables");
    }
}
