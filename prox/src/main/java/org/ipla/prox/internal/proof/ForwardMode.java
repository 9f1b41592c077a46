package org.ipla.prox.internal.proof;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ipla.prox.internal.formula.Curve;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.graph.Graph;
import org.ipla.prox.internal.graph.Node;
import org.ipla.prox.internal.graph.Node.Operation;
import org.ipla.prox.internal.graph.Node.Reduction;
import org.ipla.prox.internal.graph.Power;

/** Encloses a model's V and its first two derivatives along a direction, at one point. */
final class ForwardMode {
    private ForwardMode() {}

    /** It gives up unless every part of V is smooth at the point. */
    static Jet along(Graph graph, double[] point, double[] direction) {
        Map<Node, Jet[]> jets = new HashMap<>();
        Function<Element, Jet> found = each -> each.node().isConstant()
                ? Jet.constant(each.constant())
                : Objects.requireNonNull(jets.get(each.node()))[each.index()];
        for (Node node : graph.nodes()) {
            Jet[] elements = new Jet[node.isConstant() ? 0 : node.size()];
            for (int i = 0; i < elements.length; i++) {
                int k = node.isCoordinates() ? node.offset() + i : -1;
                Stream<Jet> terms = new Element(node, i)
                        .terms(Interval.ONE).stream()
                                .map(term -> found.apply(term.element()).times(term.weight()));
                elements[i] = k < 0
                        ? applied(node, terms.toList())
                        : new Jet(Interval.of(point[k]), Interval.of(direction[k]), Interval.ZERO);
            }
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
            Interval top = Interval.of(Collections.max(
                    terms.stream().map(term -> term.value().high()).toList()));
            Jet sum = sum(terms.stream()
                    .map(term -> term.plus(Jet.constant(top.negate())).then(Elementary.EXP)));
            return sum.then(Elementary.LOG).plus(Jet.constant(top));
        }
        if (node.is(Reduction.NORM2)) {
            return sum(terms.stream().map(term -> term.then(Power.SQUARE))).then(Elementary.SQRT);
        }
        if (node.is(Operation.POWER)) {
            return node.right().isConstant()
                    ? a.then(new Power(b.value().low()))
                    : a.then(Elementary.LOG).times(b).then(Elementary.EXP);
        }
        if (node.is(Operation.DIVIDE)) {
            return a.times(b.then(Power.INVERSE));
        }
        Interval gap = a.value().minus(b.value());
        if (gap.contains(0)) {
            throw new Undecidable("V may have a kink at a point that the argument needs");
        }
        return (gap.low() > 0) == node.is(Operation.MAX) ? a : b;
    }

    private static Jet sum(Stream<Jet> terms) {
        return terms.reduce(Jet::plus).orElseThrow();
    }
}
