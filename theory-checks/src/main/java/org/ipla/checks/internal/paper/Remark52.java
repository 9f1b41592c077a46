package org.ipla.checks.internal.paper;

import static org.ipla.checks.internal.family.Families.MOMENTS;

import org.ipla.checks.Inequality;

/** The moment bound, with norms centred at a minimiser anywhere. */
final class Remark52 extends ChainStatement {
    private final Theorem51 theorem;

    Remark52(Scenarios shifted) {
        super(shifted, MOMENTS, "remark-5.2", "Remark 5.2", "Theorem 5.1 holds about a minimiser that is not 0");
        theorem = new Theorem51(shifted);
    }

    @Override
    Inequality evaluate(Scenario s) {
        return theorem.evaluate(s);
    }
}
