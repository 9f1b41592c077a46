package org.ipla.prox.internal.profile;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.ipla.prox.Potential;
import org.ipla.prox.Profile;
import org.ipla.prox.Radial;
import org.ipla.prox.Separable;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.formula.Parser;
import org.ipla.prox.internal.formula.Vocabulary;
import org.ipla.prox.internal.graph.ExpressionCompiler;
import org.ipla.prox.internal.graph.ForwardStep;
import org.ipla.prox.internal.graph.Node;
import org.jspecify.annotations.Nullable;

/**
 * A graph in one variable, run in order with no recursion and no allocation. As for a model, where it is undefined its value
 * is +∞, as that of a convex function is outside its domain, and its derivatives are NaN.
 */
public final class Formula implements Profile {
    private final Node root;
    private final ForwardStep[] tape;
    private final ForwardStep result;
    private final CurvatureScan scan;

    /** Rebuilds its potential from a new scan around a point, if that rests on a scan. */
    private final @Nullable Function<double[], Potential> rescan;

    private double point = Double.NaN;
    private boolean isBounded;
    private boolean isUndefined;

    Formula(Node root, CurvatureScan scan, @Nullable Function<double[], Potential> rescan) {
        this.root = root;
        this.scan = scan;
        this.rescan = rescan;
        tape = ForwardStep.tape(root);
        result = tape[tape.length - 1];
    }

    /** The variable is r in a radial formula, and else x. */
    public static Formula parse(String text, boolean radial) {
        String variable = radial ? "r" : "x";
        Node root = ExpressionCompiler.inOneVariable(Parser.expression(text, new OneVariable(variable)), variable);
        if (root.isConstant()) {
            throw new IllegalArgumentException("the formula does not depend on " + variable);
        }
        return new Formula(root, new CurvatureScan(root, radial), null);
    }

    /** Returns an instance for another thread, with the same scan. */
    public Formula copy(@Nullable Function<double[], Potential> withRescan) {
        return new Formula(root, scan, withRescan);
    }

    /** Returns an instance whose scan also looks closely around the point x of its potential. */
    public Formula around(double[] x) {
        return new Formula(root, scan.around(x), null);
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

    /**
     * Bounds the error in each coordinate of the gradient at y, that of the constants too, which no probe can see. Returns
     * false if the potential is not a formula.
     */
    public static boolean boundRounding(Potential potential, double[] y, double[] out) {
        if (potential instanceof Separable separable && separable.profile() instanceof Formula formula) {
            separable.gradient(y, out);
            for (int i = 0; i < y.length; i++) {
                // The bound is that of the forward sweep, and the gradient may come from a reverse one.
                double gap = out[i] - formula.slope(y[i]);
                out[i] = formula.slopeError(y[i]) + (Double.isNaN(gap) ? 0 : Math.abs(gap));
            }
            return true;
        }
        if (potential instanceof Radial radial && radial.profile() instanceof Formula formula) {
            double radius = Vectors.norm(y);
            // The radius is itself rounded.
            double error = formula.slopeError(radius)
                    + (radius == 0 ? 0 : Math.abs(formula.curvature(radius)) * Vectors.normError(y.length) * radius);
            for (int i = 0; i < y.length; i++) {
                out[i] = y[i] == 0 ? 0 : error * (Math.abs(y[i]) / radius);
            }
            return true;
        }
        return false;
    }

    /** Scans a formula again, closely around x, and returns any other potential as it is. */
    public static Potential rescannedAround(Potential potential, double[] x) {
        Optional<Formula> formula = of(potential).filter(f -> f.scan.radial == potential instanceof Radial);
        return formula.map(f -> f.rescan).map(rescan -> rescan.apply(x)).orElse(potential);
    }

    /** Returns what its scan finds. */
    public CurvatureScan.Least leastCurvature() {
        return scan.least();
    }

    /** Returns where its scan reads it: on a grid, and ever closer to each place where a term changes sign. */
    public DoubleStream scanPoints() {
        return Arrays.stream(scan.points());
    }

    CurvatureScan scan() {
        return scan;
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
