package org.ipla.prox.internal.proof;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.ipla.prox.internal.graph.Node;
import org.ipla.prox.internal.graph.Node.Operation;
import org.ipla.prox.internal.graph.Power;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the second derivatives of a model's ridges. Rows of data mostly differ in weights and in affine arguments. So
 * it takes those out, and runs branch and bound once for each function that is left.
 */
final class Profiles {
    private static final int MAX_FUNCTIONS = 40;

    private final Map<List<Object>, Optional<Profile>> known = new HashMap<>();
    private final Composition composition;
    private final Ridges ridges;

    Profiles(Composition composition, Ridges ridges) {
        this.composition = composition;
        this.ridges = ridges;
    }

    /** A function g with a convex domain, and g″ as a measure: a kink makes its upper bound infinite. */
    record Profile(Piecewise g, Minimum least, Interval curvature, boolean smooth) {}

    /** The function slope·t + offset. */
    record Line(Interval slope, Interval offset) {
        static final Line IDENTITY = new Line(Interval.ONE, Interval.ZERO);

        Line plus(Line other, Interval factor) {
            return new Line(slope.plus(other.slope.times(factor)), offset.plus(other.offset.times(factor)));
        }
    }

    /** The function weight·g(inner(t)). */
    record Part(Interval weight, Profile profile, Line inner) {
        /** Returns what multiplies g″. */
        Interval factor() {
            return weight.times(inner.slope.pow(2));
        }

        Interval curvature() {
            return factor().times(profile.curvature);
        }
    }

    /** Encloses the second derivative of a sum of parts. */
    static Interval curvature(List<Part> parts) {
        return parts.stream().map(Part::curvature).reduce(Interval.ZERO, Interval::plus);
    }

    /** Returns weight·f, less an affine function, as a sum of parts; or null if no bound is found. */
    @Nullable
    List<Part> parts(Element f, Element argument, Interval weight) {
        List<Part> split = new ArrayList<>();
        if (!split(f, argument, weight, split)) {
            split = null;
        } else if (split.size() < 2 || curvature(split).low() >= 0) {
            return split;
        }
        // One part may make up for another, as in x⁴ + x³ + x².
        Part whole = part(f, argument, weight, false);
        double least =
                split == null ? Double.NEGATIVE_INFINITY : curvature(split).low();
        return whole != null && (split == null || whole.curvature().low() > least) ? List.of(whole) : split;
    }

    private boolean split(Element f, Element argument, Interval weight, List<Part> parts) {
        Node node = f.node();
        if (composition.isAffine(node)) {
            return true;
        }
        List<Map.Entry<Element, Interval>> terms = new ArrayList<>();
        if (!node.is(Node.Reduction.SUM) && f.expand((term, factor) -> terms.add(Map.entry(term, factor)))) {
            return terms.stream()
                    .allMatch(term -> split(term.getKey(), argument, weight.times(term.getValue()), parts));
        }
        Part part = node.is(Operation.DIVIDE) && node.left().isConstant()
                ? part(f.operands().get(1), argument, weight.times(node.left().get(f.index())), true)
                : part(f, argument, weight, false);
        return part != null && parts.add(part);
    }

    /** Returns weight·f, or weight/f. If f has one largest affine part, that is taken out. */
    private @Nullable Part part(Element f, Element argument, Interval weight, boolean inverts) {
        Set<Element> lines = new HashSet<>();
        Node outer = ridges.function(f, each -> {
            boolean isLine = composition.isAffine(each.node());
            if (isLine) {
                lines.add(each);
            }
            return isLine;
        });
        boolean peeled = lines.size() == 1;
        Line inner = peeled ? line(lines.iterator().next(), argument) : Line.IDENTITY;
        Node function = peeled ? outer : ridges.function(f, argument::equals);
        Node g = inverts ? ridges.builder().unary(Power.INVERSE, function) : function;
        List<Object> key = List.of(g, argument.isVector());
        if (!known.containsKey(key) && known.size() < MAX_FUNCTIONS) {
            known.put(key, profile(g, argument.isVector()));
        }
        return known.getOrDefault(key, Optional.empty())
                .map(profile -> new Part(weight, profile, inner))
                .orElse(null);
    }

    private static Line line(Element affine, Element argument) {
        if (affine.node().isConstant()) {
            return new Line(Interval.ZERO, Interval.of(affine.node().get(affine.index())));
        }
        if (affine.equals(argument)) {
            return Line.IDENTITY;
        }
        Line[] sum = {new Line(Interval.ZERO, Interval.ZERO)};
        affine.expand((term, factor) -> sum[0] = sum[0].plus(line(term, argument), factor));
        return sum[0];
    }

    static Optional<Profile> profile(Node function, boolean radial) {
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
