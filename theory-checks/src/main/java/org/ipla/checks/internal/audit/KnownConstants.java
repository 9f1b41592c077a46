package org.ipla.checks.internal.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ipla.checks.Report.Constant;
import org.ipla.prox.Constants;

/** The constants that are declared or proved, completed by estimates. */
record KnownConstants(Constants declared, Proofs proofs, Exploration exploration, Estimates estimates) {
    /** An estimated λ is halved, since the search may have missed the flattest place. */
    Constants withTails() {
        return declared.tails().isPresent() || declared.whyOutsideV().isPresent()
                ? declared
                : estimates
                        .tails()
                        .map(found -> declared.withTails(found.lambda() / 2, found.radius()))
                        .orElse(declared);
    }

    Constants withTailsAndGrowth() {
        Constants.Growth found = declared.growth().or(estimates::growth).orElseThrow();
        return withTails().withGrowth(found.q(), found.cV(), found.lipschitz());
    }

    /** Returns those for the report: the declared ones, and the others whose checks have been shown to hold. */
    List<Constant> listed(boolean minimiserShown, boolean tailsShown, boolean growthShown) {
        List<Constant> constants = new ArrayList<>();
        if (declared.minimiser().isPresent() || minimiserShown) {
            List<Double> point =
                    Arrays.stream(exploration.mode().centre()).boxed().toList();
            constants.add(new Constant("minimiser", point, declared.minimiser().isEmpty(), false));
        }
        boolean tailsEstimated = declared.tails().isEmpty();
        if ((!tailsEstimated && !proofs.provesTails()) || tailsShown) {
            Constants.Tails found = declared.tails().or(estimates::tails).orElseThrow();
            constants.add(new Constant("lambda", List.of(found.lambda()), tailsEstimated, proofs.provesTails()));
            constants.add(new Constant("R", List.of(found.radius()), tailsEstimated, proofs.provesTails()));
        }
        boolean growthEstimated = declared.growth().isEmpty();
        if ((!growthEstimated && !proofs.provesGrowth()) || growthShown) {
            Constants.Growth found = declared.growth().or(estimates::growth).orElseThrow();
            constants.add(new Constant("q", List.of(found.q()), growthEstimated, proofs.provesGrowth()));
            constants.add(new Constant("C_V", List.of(found.cV()), growthEstimated, proofs.provesGrowth()));
            constants.add(new Constant("L", List.of(found.lipschitz()), growthEstimated, proofs.provesGrowth()));
        }
        return constants;
    }
}
