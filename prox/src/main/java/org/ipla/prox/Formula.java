package org.ipla.prox;

import java.util.List;

/** A parsed formula: a tape of {@link Term}s, run in order with no recursion and no allocation. */
final class Formula implements Profile {
    private final Term[] tape;
    private final Term result;

    /** The first term is the variable, and each comes after its operands. */
    Formula(List<Term> terms, Term result) {
        tape = terms.toArray(Term[]::new);
        this.result = result;
        tape[0].value = Double.NaN;
    }

    @Override
    public double value(double t) {
        return at(t).value;
    }

    @Override
    public double slope(double t) {
        return at(t).slope;
    }

    @Override
    public double curvature(double t) {
        return at(t).curvature;
    }

    @Override
    public double slopeError(double t) {
        return at(t).slopeError;
    }

    private Term at(double t) {
        if (tape[0].value != t) {
            tape[0].value = t;
            for (Term term : tape) {
                term.update();
            }
        }
        return result;
    }
}
