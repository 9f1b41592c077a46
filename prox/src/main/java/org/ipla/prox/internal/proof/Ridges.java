package org.ipla.prox.internal.proof;

import static org.ipla.prox.internal.proof.Interval.LINE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ipla.prox.internal.graph.Graph;
import org.ipla.prox.internal.graph.GraphBuilder;
import org.ipla.prox.internal.graph.Node;
import org.ipla.prox.internal.graph.Node.Operation;
import org.ipla.prox.internal.graph.Node.Reduction;
import org.ipla.prox.internal.graph.Power;
import org.ipla.prox.internal.graph.Shape;
import org.ipla.prox.internal.graph.Special;
import org.ipla.prox.internal.proof.Piecewise.Joints;
import org.jspecify.annotations.Nullable;

/**
 * Finds the elements of a model that are functions of one affine function a·x + b, or of one norm |Ax + b|, and bounds
 * their second derivatives. Rows of data mostly differ in weights and in affine arguments. So it takes those out, and
 * runs branch and bound once for each function that is left.
 */
final class Ridges {
    private static final int MAX_FUNCTIONS = 40;

    /** It makes equal functions one node, so that rows of data share their proofs. */
    final GraphBuilder builder;

    private final Composition composition;
    private final Map<Element, Ridge> ridges = new HashMap<>();
    private final Map<List<Object>, Optional<Profile>> profiles = new HashMap<>();

    /**
     * A function of an affine element, or of the norm of an affine vector.
     *
     * @param size how many nodes the function has, as a tree
     */
    record Ridge(Element argument, int size) {}

    /** A function g with a convex domain, and g″ as a measure: a kink makes its upper bound infinite. */
    record Profile(Piecewise g, Minimum least, Interval curvature) {
        static Optional<Profile> of(Node function, boolean radial) {
            try {
                Piecewise g = new Piecewise(function, radial);
                if (g.joints == Joints.UNKNOWN) {
                    return Optional.empty();
                }
                Minimum sharp = g.leastCurvature(LINE, BranchAndBound.INFIMUM);
                boolean mayBeConvex = sharp.lower() < 0 && sharp.upper() >= 0;
                double low = mayBeConvex
                        ? Math.max(sharp.lower(), g.leastCurvature(LINE, 0).lower())
                        : sharp.lower();
                double high = g.joints == Joints.SMOOTH ? g.greatestCurvature(LINE, Symbolic.ONE) : Interval.INFINITY;
                return Optional.of(new Profile(g, sharp, new Interval(low, high)));
            } catch (Undecidable noRule) {
                return Optional.empty();
            }
        }
    }

    /** The function weight·g(slope·t + offset). */
    record Part(Interval weight, Profile profile, Interval slope, Interval offset) {
        /** Returns what multiplies g″. */
        Interval factor() {
            return weight.times(slope.pow(2));
        }

        Interval curvature() {
            return factor().times(profile.curvature);
        }
    }

    Ridges(Graph graph, Composition composition) {
        this.composition = composition;
        builder = new GraphBuilder(graph.potential().span());
        for (Node node : graph.nodes()) {
            for (int i = 0; !node.isConstant() && i < node.size(); i++) {
                Element element = new Element(node, i);
                Ridge ridge = examined(element);
                if (ridge != null && ridge.size <= PieceBuilder.MAX_NODES) {
                    ridges.put(element, ridge);
                } else if (composition.isAffine(node)) {
                    ridges.put(element, new Ridge(element, 1));
                }
            }
        }
    }

    @Nullable
    Ridge of(Element element) {
        return ridges.get(element);
    }

    private @Nullable Ridge examined(Element element) {
        Node node = element.node();
        if (node.rule() instanceof Reduction) {
            boolean isSquared = node.is(Reduction.SUM) && node.left().is(Power.SQUARE);
            Node vector = isSquared ? node.left().left() : node.left();
            boolean isNorm = (isSquared || node.is(Reduction.NORM2)) && composition.isAffine(vector);
            return isNorm ? new Ridge(new Element(vector, Element.ALL), 2) : null;
        }
        if (node.is(Node.Matrix.PRODUCT, Special.LGAMMA)) {
            return null;
        }
        Element argument = null;
        int size = node.rule() instanceof Node.Gather ? 0 : 1;
        for (Element operand : operands(element)) {
            Ridge u = of(operand);
            if (u == null ? !operand.node().isConstant() : argument != null && !argument.equals(u.argument)) {
                return null;
            }
            argument = u == null ? argument : u.argument;
            size += u == null ? 1 : u.size;
        }
        return argument == null ? null : new Ridge(argument, size);
    }

    /** Returns those of a gather or of an operation on each element, constant factors included. */
    private static List<Element> operands(Element element) {
        Node node = element.node();
        Stream<Element> own = node.operands().stream().map(each -> new Element(each, each.within(element.index())));
        return node.rule() instanceof Node.Gather ? element.operands() : own.toList();
    }

    /** Returns a ridge as a function of one coordinate, which stands for the norm, or for the outermost elements that pass the test. */
    Node function(Element ridge, Predicate<Element> isVariable) {
        Node node = ridge.node();
        if (node.isConstant()) {
            return builder.scalar(node.get(ridge.index()));
        }
        if (node.rule() instanceof Node.Gather) {
            return function(operands(ridge).get(0), isVariable);
        }
        Node t = builder.coordinates(0, Shape.SCALAR);
        if (isVariable.test(ridge) || node.is(Reduction.NORM2)) {
            return t;
        }
        Stream<Node> operands = operands(ridge).stream().map(each -> function(each, isVariable));
        return node.is(Reduction.SUM) ? builder.unary(Power.SQUARE, t) : builder.copy(node, operands.toList());
    }

    /** Encloses the second derivative of a sum of parts. */
    static Interval curvature(List<Part> parts) {
        return parts.stream().map(Part::curvature).reduce(Interval.ZERO, Interval::plus);
    }

    /** Returns weight·f, less an affine function, as a sum of parts; or null if no bound is found. */
    @Nullable
    List<Part> parts(Element f, Element argument, Interval weight) {
        List<Part> split = new ArrayList<>();
        boolean splits = split(f, argument, weight, split);
        if (splits && (split.size() < 2 || curvature(split).low() >= 0)) {
            return split;
        }
        // One part may make up for another, as in x⁴ + x³ + x².
        List<Part> whole = new ArrayList<>();
        boolean isBetter = addPart(f, argument, weight, false, whole)
                && (!splits || curvature(whole).low() > curvature(split).low());
        return isBetter ? whole : splits ? split : null;
    }

    private boolean split(Element f, Element argument, Interval weight, List<Part> parts) {
        Node node = f.node();
        if (composition.isAffine(node)) {
            return true;
        }
        if (node.isLinear() && !node.is(Reduction.SUM)) {
            return f.terms(weight).stream().allMatch(term -> split(term.element(), argument, term.weight(), parts));
        }
        return (node.is(Operation.DIVIDE) && node.left().isConstant())
                ? addPart(
                        f.operands().get(1), argument, weight.times(node.left().get(f.index())), true, parts)
                : addPart(f, argument, weight, false, parts);
    }

    /** Adds weight·f, or weight/f, if a bound is found. If f has one largest affine part, that is taken out. */
    private boolean addPart(Element f, Element argument, Interval weight, boolean inverts, List<Part> parts) {
        Set<Element> lines = new HashSet<>();
        Node outer =
                function(f, each -> lines.contains(each) || (composition.isAffine(each.node()) && lines.add(each)));
        Jet inner = line(lines.size() == 1 ? lines.iterator().next() : argument, argument);
        Node function = lines.size() == 1 ? outer : function(f, argument::equals);
        Node g = inverts ? builder.unary(Power.INVERSE, function) : function;
        List<Object> key = List.of(g, argument.isVector());
        if (profiles.size() < MAX_FUNCTIONS) {
            profiles.computeIfAbsent(key, unused -> Profile.of(g, argument.isVector()));
        }
        Optional<Profile> profile = profiles.getOrDefault(key, Optional.empty());
        return profile.isPresent() && parts.add(new Part(weight, profile.get(), inner.slope(), inner.value()));
    }

    /** Returns the value and the slope of an affine function of the argument, where that is 0. */
    private static Jet line(Element affine, Element argument) {
        if (affine.node().isConstant()) {
            return Jet.constant(affine.constant());
        }
        return affine.equals(argument)
                ? new Jet(Interval.ZERO, Interval.ONE, Interval.ZERO)
                : Jet.sum(affine.jets(term -> line(term, argument)).stream());
    }
}
