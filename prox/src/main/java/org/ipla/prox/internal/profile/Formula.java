package org.ipla.prox.internal.profile;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import org.ipla.prox.Potential;
import org.ipla.prox.Profile;
import org.ipla.prox.Radial;
import org.ipla.prox.Separable;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.formula.Parser;
import org.ipla.prox.internal.formula.Vocabulary;
import org.ipla.prox.internal.graph.ExpressionCompiler;
import org.ipla.prox.internal.graph.ForwardStep;
import org.ipla.prox.internal.graph.Node;

/**
 * A graph in one variable, run in order with no recursion and no allocation. As for a model, where it is undefined its value
 * is +∞, as that of a convex function is outside its domain, and its derivatives are NaN.
 */
public final class Formula implements Profile {
    private final Node root;
    private final ForwardStep[] tape;
    private final ForwardStep result;
    /** Rebuilds a potential from a new scan of its formula, around a point. */
    private final BiFunction<Potential, double[], Potential> rescan;

    private double point = Double.NaN;
    private boolean isBounded;
    private boolean isUndefined;
    private double[] mostConcave = {};
    private Domain domain = Domain.LINE;

    private Formula(Node root, BiFunction<Potential, double[], Potential> rescan) {
        this.root = root;
        this.rescan = rescan;
        tape = ForwardStep.tape(root);
        result = tape[tape.length - 1];
    }

    public static Formula parse(String text, String variable, BiFunction<Potential, double[], Potential> rescan) {
        Node root = ExpressionCompiler.inOneVariable(Parser.expression(text, new OneVariable(variable)), variable);
        if (root.isConstant()) {
            throw new IllegalArgumentException("the formula does not depend on " + variable);
        }
        return new Formula(root, rescan);
    }

    /** Returns an instance for another thread, with what a scan has found of this one. */
    public Formula copy() {
        Formula copy = new Formula(root, rescan);
        copy.domain = domain;
        copy.mostConcave = mostConcave;
        return copy;
    }

    /** Returns the f of a radial or separable potential, if that is a formula. */
    public static Optional<Formula> of(Potential potential) {
        Profile profile = potential instanceof Radial radial
                ? radial.profile()
                : potential instanceof Separable separable ? separable.profile() : null;
        return profile instanceof Formula formula ? Optional.of(formula) : Optional.empty();
    }

    /** Returns f, as a function of the only coordinate. */
    public Node node() {
        return root;
    }

    @Override
    public double value(double t) {
        double value = at(t).value();
        return isUndefined || Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
    }

    @Override
    public double slope(double t) {
        double slope = at(t).slope();
        return isUndefined ? Double.NaN : slope;
    }

    @Override
    public double curvature(double t) {
        double curvature = at(t).curvature();
        return isUndefined ? Double.NaN : curvature;
    }

    @Override
    public double slopeError(double t) {
        at(t);
        if (!isBounded) {
            for (ForwardStep step : tape) {
                step.bound();
            }
            isBounded = true;
        }
        return result.slopeError();
    }

    /** Scans a formula again, closely around x, and returns any other potential as it is. */
    public static Potential rescannedAround(Potential potential, double[] x) {
        return of(potential).map(f -> f.rescan.apply(potential, x)).orElse(potential);
    }

    /** Returns the whole line, until a scan has found the domain. */
    Domain domain() {
        return domain;
    }

    /** Returns the two ends of the interval with the lowest secant of f′, or nothing if no secant was negative. */
    public double[] mostConcaveInterval() {
        return mostConcave.clone();
    }

    void markConcave(double from, double to) {
        mostConcave = new double[] {from, to};
    }

    void restrictTo(Domain found) {
        domain = found;
    }

    /** Says if it has no value because some function's argument, as it was computed, is outside its domain. */
    boolean isUndefined(double t) {
        at(t);
        return isUndefined;
    }

    /** Says if that is so whatever the rounding and the underflows. */
    boolean isSurelyUndefined(double t) {
        slopeError(t);
        return isUndefined && Arrays.stream(tape).anyMatch(ForwardStep::isSurelyUndefined);
    }

    /** Returns every step, evaluated at t. The array and its steps are reused. */
    ForwardStep[] steps(double t) {
        at(t);
        return tape;
    }

    private ForwardStep at(double t) {
        if (point != t) {
            point = t;
            isBounded = false;
            for (ForwardStep step : tape) {
                step.evaluate(t);
            }
            isUndefined = !Double.isFinite(result.value()) && anyUndefined();
        }
        return result;
    }

    private boolean anyUndefined() {
        for (ForwardStep step : tape) {
            if (step.isUndefined()) {
                return true;
            }
        }
        return false;
    }

    private record OneVariable(String variables) implements Vocabulary {
        @Override
        public OptionalInt arity(String name) {
            if (name.equals(variables) || name.equals("pi") || name.equals("e")) {
                return OptionalInt.of(0);
            }
            if (name.equals("max") || name.equals("min")) {
                return OptionalInt.of(2);
            }
            return Elementary.named(name).isPresent() ? OptionalInt.of(1) : OptionalInt.empty();
        }

        @Override
        public String unknown(String name) {
            return "unknown name; the variable is " + variables + ", and the functions are " + Elementary.names()
                    + ", max, min";
        }
    }
}
