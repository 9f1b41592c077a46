package org.ipla.experiments.internal.claim;

import java.util.List;
import org.ipla.checks.Inequality;

/** Looks for a counterexample to a statement that has no free name. */
record Refuter(Statement statement) implements Search.Judge {
    Answer answer(Search search, List<Family> families) {
        return search.run(families, this)
                .map(found ->
                        Answer.violated("", new Answer.Shown(found, statement.compare(found, Double.NaN), Double.NaN)))
                .orElseGet(() -> Answer.unrefuted(search.tally(), "No case breaks it. This is a search, not a proof."));
    }

    @Override
    public Inequality score(Instance instance, Tally tally) {
        Comparison sides = statement.compare(instance, Double.NaN);
        tally.count(instance, sides);
        return sides.result() == Comparison.Result.VIOLATED ? Search.BROKEN : sides.toClimb();
    }

    @Override
    public boolean refutes(Instance instance) {
        return statement.compare(instance, Double.NaN).result() == Comparison.Result.VIOLATED;
    }
}
