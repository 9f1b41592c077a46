package org.ipla.prox.internal.formula;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.ipla.prox.Potential;
import org.ipla.prox.Profile;
import org.ipla.prox.internal.Scanned;

/**
 * A parsed formula: a tape of {@link Term}s, run in order with no recursion and no allocation. Where a logarithm or a root
 * is undefined its value is +∞, as that of a convex function is outside its domain, and its derivatives are NaN.
 */
public final class Formula implements Profile, Scanned {
    private final String text;
    private final String variable;
    private final Term[] tape;
    private final Term result;
    private final Expression syntax;
    private final IdentityHashMap<Expression, Term> termOf;
    private final Rescan rescan;
    private boolean isUndefined;
    private double[] mostConcave = {};
    private Domain domain = Domain.LINE;

    /** Rebuilds a potential from a new scan of its formula; see {@link Scanned#rescannedAround}. */
    @FunctionalInterface
    public interface Rescan {
        Potential around(Formula formula, Potential potential, double[] x);
    }

    /** The first term is the variable, and each comes after its operands. */
    Formula(
            String text,
            String variable,
            List<Term> terms,
            Expression syntax,
            IdentityHashMap<Expression, Term> termOf,
            Rescan rescan) {
        this.text = text;
        this.variable = variable;
        this.syntax = syntax;
        this.termOf = termOf;
        this.rescan = rescan;
        tape = terms.toArray(Term[]::new);
        result = Objects.requireNonNull(termOf.get(syntax));
        tape[0].value = Double.NaN;
    }

    public String text() {
        return text;
    }

    public String variable() {
        return variable;
    }

    public Expression syntax() {
        return syntax;
    }

    /** Returns the double that stands for this part of the syntax, if it is free of the variable. */
    public OptionalDouble constantAt(Expression node) {
        Term term = Objects.requireNonNull(termOf.get(node));
        return term.isConstant() ? OptionalDouble.of(term.value) : OptionalDouble.empty();
    }

    @Override
    public double value(double t) {
        double value = at(t).value;
        return isUndefined ? Double.POSITIVE_INFINITY : value;
    }

    @Override
    public double slope(double t) {
        double slope = at(t).slope;
        return isUndefined ? Double.NaN : slope;
    }

    @Override
    public double curvature(double t) {
        double curvature = at(t).curvature;
        return isUndefined ? Double.NaN : curvature;
    }

    @Override
    public double slopeError(double t) {
        return at(t).slopeError + result.slopeBias;
    }

    @Override
    public Potential rescannedAround(Potential potential, double[] x) {
        return rescan.around(this, potential, x);
    }

    /** Returns the part of {@link #slopeError} that comes from the arithmetic. */
    public double arithmeticError(double t) {
        return at(t).slopeError;
    }

    /** Returns the part of {@link #slopeError} that comes from rounded constants and kinks. */
    public double slopeBias(double t) {
        return at(t).slopeBias;
    }

    /** Returns the whole line, until a scan has found the domain. */
    Domain domain() {
        return domain;
    }

    @Override
    public double[] mostConcaveInterval() {
        return mostConcave.clone();
    }

    void markConcave(double from, double to) {
        mostConcave = new double[] {from, to};
    }

    void restrictTo(Domain found) {
        domain = found;
    }

    /** Says if some function's argument is outside its domain, or within its own rounding of that. */
    public boolean mayBeUndefined(double t) {
        return isUndefined(t, -1);
    }

    /** Says if some function's argument is outside its domain, by this many times the argument's rounding. */
    boolean isUndefined(double t, double margin) {
        at(t);
        return anyUndefined(margin);
    }

    /** Returns every term, evaluated at t. The array and its terms are reused. */
    Term[] terms(double t) {
        at(t);
        return tape;
    }

    private Term at(double t) {
        if (tape[0].value != t) {
            tape[0].value = t;
            for (Term term : tape) {
                term.update();
            }
            isUndefined = Double.isNaN(result.value) && anyUndefined(0);
        }
        return result;
    }

    private boolean anyUndefined(double margin) {
        for (Term term : tape) {
            if (term.isUndefined(margin)) {
                return true;
            }
        }
        return false;
    }
}
