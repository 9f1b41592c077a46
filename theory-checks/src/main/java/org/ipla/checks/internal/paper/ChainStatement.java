package org.ipla.checks.internal.paper;

import org.ipla.checks.Case;
import org.ipla.checks.Inequality;

/** A claim of the paper on the law of a generated chain. */
abstract class ChainStatement extends Statement {
    private final Scenarios chains;

    ChainStatement(Scenarios chains, String family, String name, String source, String statement) {
        super(family, name + "/" + chains.name(), chains.cases(), source, statement);
        this.chains = chains;
    }

    abstract Inequality evaluate(Scenario s);

    @Override
    public final Inequality evaluate(Case c) {
        return evaluate(chains.draw(c));
    }
}
