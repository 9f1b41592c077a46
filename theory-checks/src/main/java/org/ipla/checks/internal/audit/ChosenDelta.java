package org.ipla.checks.internal.audit;

import java.util.function.Supplier;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.engine.StatisticalCheck;
import org.ipla.prox.UncertifiableDeltaException;

/**
 * The checks that run chains choose δ before they know where the noise will take them. On a stiff potential the solver
 * may then refuse it, which is the solver's promise kept and no fault of the potential: such a case is discarded.
 * Whether a solver refuses too much is for {@code prox-tolerance} to say.
 */
final class ChosenDelta {
    private ChosenDelta() {}

    static SearchCheck assumedAttainable(SearchCheck claim) {
        return new SearchCheck(
                claim.description(),
                claim.cases(),
                c -> evaluate(() -> claim.function().apply(c)));
    }

    static StatisticalCheck assumedAttainable(StatisticalCheck claim) {
        return new StatisticalCheck(
                claim.description(),
                claim.cases(),
                (c, level, session) -> evaluate(() -> claim.experiment().run(c, level, session)));
    }

    private static Outcome evaluate(Supplier<Outcome> run) {
        try {
            return run.get();
        } catch (UncertifiableDeltaException refusal) {
            return new Outcome.Unmet("δ can be certified all along the chain (" + refusal.getMessage() + ")");
        }
    }
}
