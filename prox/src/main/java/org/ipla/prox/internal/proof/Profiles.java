package org.ipla.prox.internal.proof;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.ipla.prox.internal.formula.Expression.Operator;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the second derivatives of a model's ridges. Rows of data mostly differ in weights and in affine arguments. So
 * it takes those out, and runs branch and bound once for each function that is left.
 */
final class Profiles {
    private static final int MAX_FUNCTIONS = 40;

    private final Map<List<Object>, Optional<Profile>> known = new HashMap<>();

    /** A function g with a convex domain, and g″ as a measure: a kink makes its upper bound infinite. */
    record Profile(Piecewise g, Minimum least, Interval curvature, boolean smooth) {}

    /** The function slope·t + offset. */
    record Line(Interval slope, Interval offset) {
        static final Line IDENTITY = new Line(Interval.ONE, Interval.ZERO);

        Line times(Interval factor) {
            return new Line(slope.times(factor), offset.times(factor));
        }
    }

    /** The function weight·g(inner(t)). */
    record Part(Interval weight, Profile profile, Line inner) {
        /** Returns what multiplies g″. */
        Interval factor() {
            return weight.times(inner.slope.pow(2));
        }
    }

    /** Encloses the second derivative of a sum of parts. */
    static Interval curvature(List<Part> parts) {
        Interval sum = Interval.ZERO;
        for (Part part : parts) {
            sum = sum.plus(part.factor().times(part.profile.curvature));
        }
        return sum;
    }

    /** Returns weight·f, less an affine function, as a sum of parts; or null if no bound is found. */
    @Nullable
    List<Part> parts(Univariate f, Interval weight, boolean radial) {
        List<Part> split = new ArrayList<>();
        if (!split(f, weight, radial, split)) {
            split = null;
        } else if (split.size() < 2 || curvature(split).low() >= 0) {
            return split;
        }
        // One part may make up for another, as in x⁴ + x³ + x².
        Part whole = part(f, weight, radial);
        return whole != null
                        && (split == null
                                || curvature(List.of(whole)).low()
                                        > curvature(split).low())
                ? List.of(whole)
                : split;
    }

    private boolean split(Univariate f, Interval weight, boolean radial, List<Part> parts) {
        if (f instanceof Univariate.Constant || (!radial && line(f) != null)) {
            return true;
        }
        if (f instanceof Univariate.Binary binary) {
            Operator operator = binary.operator();
            if (operator == Operator.ADD || operator == Operator.SUBTRACT) {
                return split(binary.left(), weight, radial, parts)
                        && split(binary.right(), operator == Operator.ADD ? weight : weight.negate(), radial, parts);
            }
            if (operator != Operator.POWER && binary.right() instanceof Univariate.Constant c) {
                return split(binary.left(), weight.times(factor(operator, c)), radial, parts);
            }
            if (operator != Operator.POWER && binary.left() instanceof Univariate.Constant c) {
                Univariate rest =
                        operator == Operator.DIVIDE ? binary.right().with(Operator.POWER, -1) : binary.right();
                return split(rest, weight.times(c.value()), radial, parts);
            }
        }
        Part part = part(f, weight, radial);
        return part != null && parts.add(part);
    }

    private static Interval factor(Operator operator, Univariate.Constant c) {
        return operator == Operator.DIVIDE ? Interval.of(c.value()).reciprocal() : Interval.of(c.value());
    }

    private @Nullable Part part(Univariate f, Interval weight, boolean radial) {
        Set<Univariate> written = new HashSet<>();
        Univariate outer = radial ? f : withoutLines(f, written);
        boolean peeled = written.size() == 1;
        Line inner = peeled ? Objects.requireNonNull(line(written.iterator().next())) : Line.IDENTITY;
        Univariate g = peeled ? outer : f;
        List<Object> key = List.of(g, radial);
        if (!known.containsKey(key) && known.size() < MAX_FUNCTIONS) {
            known.put(key, profile(g, radial));
        }
        return known.getOrDefault(key, Optional.empty())
                .map(profile -> new Part(weight, profile, inner))
                .orElse(null);
    }

    /** Puts the variable in the place of each largest affine part, and collects those. */
    private static Univariate withoutLines(Univariate f, Set<Univariate> lines) {
        if (f instanceof Univariate.Constant) {
            return f;
        }
        if (f instanceof Univariate.Call call) {
            return new Univariate.Call(call.function(), withoutLines(call.argument(), lines));
        }
        if (f instanceof Univariate.Extreme extreme) {
            return new Univariate.Extreme(
                    extreme.largest(), withoutLines(extreme.left(), lines), withoutLines(extreme.right(), lines));
        }
        if (f instanceof Univariate.Binary binary && line(f) == null) {
            return new Univariate.Binary(
                    binary.operator(), withoutLines(binary.left(), lines), withoutLines(binary.right(), lines));
        }
        lines.add(f);
        return new Univariate.Variable();
    }

    private static @Nullable Line line(Univariate f) {
        if (f instanceof Univariate.Constant constant) {
            return new Line(Interval.ZERO, Interval.of(constant.value()));
        }
        if (!(f instanceof Univariate.Binary binary)) {
            return f instanceof Univariate.Variable ? Line.IDENTITY : null;
        }
        Operator operator = binary.operator();
        Line a = operator == Operator.POWER ? null : line(binary.left());
        Line b = a == null ? null : line(binary.right());
        if (a == null || b == null) {
            return null;
        }
        if (operator == Operator.ADD || operator == Operator.SUBTRACT) {
            Line added = operator == Operator.ADD ? b : b.times(Interval.of(-1));
            return new Line(a.slope.plus(added.slope), a.offset.plus(added.offset));
        }
        if (binary.right() instanceof Univariate.Constant c) {
            return a.times(factor(operator, c));
        }
        return operator == Operator.MULTIPLY && binary.left() instanceof Univariate.Constant ? b.times(a.offset) : null;
    }

    private static Optional<Profile> profile(Univariate function, boolean radial) {
        try {
            Piecewise g = new Piecewise(function, radial);
            if (g.joints() == Piecewise.Joints.UNKNOWN) {
                return Optional.empty();
            }
            Minimum sharp = g.leastCurvature(Interval.LINE, BranchAndBound.INFIMUM);
            double low = sharp.lower() < 0 && sharp.upper() >= 0
                    ? Math.max(sharp.lower(), g.leastCurvature(Interval.LINE, 0).lower())
                    : sharp.lower();
            boolean kinked = g.joints() != Piecewise.Joints.SMOOTH;
            double high = kinked ? Interval.INFINITY : g.greatestCurvature(Interval.LINE, Symbolic.ONE);
            return Optional.of(new Profile(g, sharp, new Interval(low, high), !kinked && !g.hasWall()));
        } catch (Undecidable noRule) {
            return Optional.empty();
        }
    }
}
