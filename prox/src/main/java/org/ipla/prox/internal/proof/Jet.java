package org.ipla.prox.internal.proof;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ipla.prox.internal.formula.Curve;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.formula.Span;
import org.ipla.prox.internal.graph.Graph;
import org.ipla.prox.internal.graph.GraphBuilder;
import org.ipla.prox.internal.graph.Node;
import org.ipla.prox.internal.graph.Node.Operation;
import org.ipla.prox.internal.graph.Node.Reduction;
import org.ipla.prox.internal.graph.Power;
import org.ipla.prox.internal.graph.Shape;
import org.ipla.prox.internal.graph.Special;

/** Encloses a function of one variable and its first two derivatives: forward mode, in intervals. At a kink, the second is unbounded. */
record Jet(Interval value, Interval slope, Interval curvature) {
    private static final Map<Curve, Piecewise> PIECES = Collections.synchronizedMap(new WeakHashMap<>());

    static Jet constant(Interval value) {
        return new Jet(value, Interval.ZERO, Interval.ZERO);
    }

    /** Returns an interval on whose inside f is defined and continuous. Of the two sides of a pole, it is u's. */
    static Interval domain(Curve f, Interval u) {
        boolean hasPole = f instanceof Power power && power.exponent() < 0 && !f.excludes(-1);
        if (hasPole ? u.high() < 0 : f.excludes(f.edge() + 1)) {
            return new Interval(-Interval.INFINITY, f.edge());
        }
        return hasPole || f.excludes(f.edge() - 1) ? new Interval(f.edge(), Interval.INFINITY) : Interval.LINE;
    }

    /** Encloses f, f′ and f″ over u, which lies in its {@link #domain}. They are derived as a formula's are. */
    static Jet of(Curve f, Interval u) {
        return f == Special.LGAMMA
                ? lgamma(u)
                : PIECES.computeIfAbsent(f, Jet::pieces).over(u);
    }

    private static Piecewise pieces(Curve f) {
        GraphBuilder builder = new GraphBuilder(new Span("", 0, 0, false));
        return new Piecewise(builder.unary(f, builder.coordinates(0, Shape.SCALAR)), false);
    }

    /** Stirling's formula with a remainder in (0, 1/(12u)), and the like bounds on ψ and ψ′. */
    private static Jet lgamma(Interval u) {
        Interval inverse = u.reciprocal();
        Interval half = new Interval(0.5, 1);
        Interval log = Primitive.LOG.over(u);
        Interval leading = u.minus(Interval.of(0.5)).times(log).minus(u);
        Interval halfLogOfTwoPi = new Interval(0.9189, 0.919);
        Interval value = leading.plus(halfLogOfTwoPi).plus(inverse.times(new Interval(0, 0.084)));
        return new Jet(
                value,
                log.minus(inverse.times(half)),
                inverse.plus(inverse.pow(2).times(half)));
    }

    /** Encloses a model's V along a direction, at one point. It gives up unless every part of V is smooth there. */
    static Jet along(Graph graph, double[] point, double[] direction) {
        Map<Node, Jet[]> jets = new HashMap<>();
        Function<Element, Jet> found = each -> each.node().isConstant()
                ? constant(each.constant())
                : Objects.requireNonNull(jets.get(each.node()))[each.index()];
        IntFunction<Jet> input = k -> new Jet(Interval.of(point[k]), Interval.of(direction[k]), Interval.ZERO);
        for (Node node : graph.nodes()) {
            Jet[] elements = new Jet[node.isConstant() ? 0 : node.size()];
            IntFunction<Jet> applied = i -> applied(node, new Element(node, i).jets(found));
            Arrays.setAll(elements, node.isCoordinates() ? i -> input.apply(node.offset() + i) : applied);
            jets.put(node, elements);
        }
        return found.apply(new Element(graph.potential(), 0));
    }

    private static Jet applied(Node node, List<Jet> terms) {
        Jet a = terms.get(0);
        Jet b = terms.get(terms.size() - 1);
        if (node.isLinear() || node.rule() instanceof Curve) {
            return node.rule() instanceof Curve f ? a.then(f) : sum(terms.stream());
        }
        if (node.is(Node.Matrix.PRODUCT, Operation.MULTIPLY)) {
            return sum(IntStream.range(0, node.inner())
                    .mapToObj(k -> terms.get(2 * k).times(terms.get(2 * k + 1))));
        }
        if (node.is(Reduction.LOGSUMEXP, Operation.LOGADDEXP)) {
            Jet top = constant(Interval.of(Collections.max(
                    terms.stream().map(term -> term.value.high()).toList())));
            Jet shift = top.times(Interval.of(-1));
            return sum(terms.stream().map(term -> term.plus(shift).then(Elementary.EXP)))
                    .then(Elementary.LOG)
                    .plus(top);
        }
        if (node.is(Reduction.NORM2)) {
            return sum(terms.stream().map(term -> term.then(Power.SQUARE))).then(Elementary.SQRT);
        }
        if (node.is(Operation.POWER)) {
            return node.right().isConstant()
                    ? a.then(new Power(b.value.low()))
                    : a.then(Elementary.LOG).times(b).then(Elementary.EXP);
        }
        if (node.is(Operation.DIVIDE)) {
            return a.times(b.then(Power.INVERSE));
        }
        Interval gap = a.value.minus(b.value);
        if (gap.contains(0)) {
            throw new Undecidable("V may have a kink at a point that the argument needs");
        }
        return (gap.low() > 0) == node.is(Operation.MAX) ? a : b;
    }

    /** Returns f of this, by the chain rule. It gives up unless f is smooth around the value. */
    private Jet then(Curve f) {
        Interval domain = domain(f, value);
        if ((domain.low() > -Interval.INFINITY && value.low() <= domain.low())
                || (domain.high() < Interval.INFINITY && value.high() >= domain.high())
                || (f == Elementary.ABS && value.contains(0))) {
            throw new Undecidable("V may not be smooth at a point that the argument needs");
        }
        Jet outer = of(f, value);
        Interval turning = outer.curvature.times(slope.pow(2));
        return new Jet(outer.value, outer.slope.times(slope), turning.plus(outer.slope.times(curvature)));
    }

    static Jet sum(Stream<Jet> terms) {
        return terms.reduce(Jet::plus).orElseThrow();
    }

    Jet hull(Jet other) {
        return new Jet(value.hull(other.value), slope.hull(other.slope), curvature.hull(other.curvature));
    }

    Jet plus(Jet other) {
        return new Jet(value.plus(other.value), slope.plus(other.slope), curvature.plus(other.curvature));
    }

    Jet times(Interval factor) {
        return new Jet(value.times(factor), slope.times(factor), curvature.times(factor));
    }

    Jet times(Jet other) {
        Interval mixed = slope.times(other.slope).times(2);
        return new Jet(
                value.times(other.value),
                slope.times(other.value).plus(value.times(other.slope)),
                curvature.times(other.value).plus(mixed).plus(value.times(other.curvature)));
    }
}
