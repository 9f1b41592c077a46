package org.ipla.prox.internal.proof;

import java.util.Arrays;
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
                ? Jet.constant(each.node().get(each.index()))
                : Objects.requireNonNull(jets.get(each.node()))[each.index()];
        for (Node node : graph.nodes()) {
            Jet[] elements = new Jet[node.isConstant() ? 0 : node.size()];
            Arrays.setAll(
                    elements,
                    i -> node.rule() instanceof Node.Coordinates x
                            ? new Jet(
                                    Interval.of(point[x.offset() + i]),
                                    Interval.of(direction[x.offset() + i]),
                                    Interval.ZERO)
                            : applied(
                                    node,
                                    new Element(node, i)
                                            .operands().stream().map(found).toList()));
            jets.put(node, elements);
        }
        return found.apply(new Element(graph.potential(), 0));
    }

    private static Jet applied(Node node, List<Jet> operands) {
        Jet a = operands.get(0);
        if (node.rule() instanceof Curve f) {
            return a.then(f);
        }
        if (node.is(Operation.POWER) && node.right().isConstant()) {
            return a.then(new Power(operands.get(1).value().low()));
        }
        if (node.is(Reduction.LOGSUMEXP, Operation.LOGADDEXP)) {
            double top = operands.stream()
                    .mapToDouble(part -> part.value().high())
                    .max()
                    .orElseThrow();
            Jet shift = Jet.constant(top);
            return sum(operands.stream().map(part -> part.minus(shift).then(Elementary.EXP)))
                    .then(Elementary.LOG)
                    .plus(shift);
        }
        if (node.rule() instanceof Operation operation) {
            return combined(operation, a, operands.get(1));
        }
        if (node.is(Node.Matrix.PRODUCT)) {
            return sum(IntStream.range(0, node.inner())
                    .mapToObj(k -> operands.get(2 * k).times(operands.get(2 * k + 1))));
        }
        return node.is(Reduction.NORM2)
                ? sum(operands.stream().map(part -> part.then(Power.SQUARE))).then(Elementary.SQRT)
                : sum(operands.stream());
    }

    private static Jet combined(Operation operation, Jet a, Jet b) {
        return switch (operation) {
            case ADD -> a.plus(b);
            case SUBTRACT -> a.minus(b);
            case MULTIPLY -> a.times(b);
            case DIVIDE -> a.times(b.then(Power.INVERSE));
            case POWER -> a.then(Elementary.LOG).times(b).then(Elementary.EXP);
            default -> {
                Interval gap = a.value().minus(b.value());
                if (gap.contains(0)) {
                    throw new Undecidable("V may have a kink at a point that the argument needs");
                }
                yield (gap.low() > 0) == (operation == Operation.MAX) ? a : b;
            }
        };
    }

    private static Jet sum(Stream<Jet> terms) {
        return terms.reduce(Jet::plus).orElseThrow();
    }
}
