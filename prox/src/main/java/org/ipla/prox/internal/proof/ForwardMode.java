package org.ipla.prox.internal.proof;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.graph.Graph;
import org.ipla.prox.internal.graph.Node;
import org.ipla.prox.internal.graph.Node.Operation;
import org.ipla.prox.internal.graph.Power;

/** Encloses a model's V and its first two derivatives along a direction, at one point. */
final class ForwardMode {
    private static final Power INVERSE = new Power(-1);
    private static final Power SQUARE = new Power(2);

    private final Map<Node, Jet[]> jets = new HashMap<>();
    private final double[] point;
    private final double[] direction;

    private ForwardMode(double[] point, double[] direction) {
        this.point = point;
        this.direction = direction;
    }

    /** It gives up unless every part of V is smooth at the point. */
    static Jet along(Graph graph, double[] point, double[] direction) {
        ForwardMode pass = new ForwardMode(point, direction);
        for (Node node : graph.nodes()) {
            if (!(node instanceof Node.Constant)) {
                Jet[] elements = new Jet[node.size()];
                Arrays.setAll(elements, i -> pass.element(node, i));
                pass.jets.put(node, elements);
            }
        }
        return pass.found(graph.potential(), 0);
    }

    private Jet found(Node node, int i) {
        return node instanceof Node.Constant constant
                ? Jet.constant(constant.get(i))
                : Objects.requireNonNull(jets.get(node))[node.shape().isScalar() ? 0 : i];
    }

    private Jet element(Node node, int i) {
        if (node instanceof Node.Coordinates x) {
            return new Jet(Interval.of(point[x.offset() + i]), Interval.of(direction[x.offset() + i]), Interval.ZERO);
        }
        if (node instanceof Node.Unary unary) {
            return found(unary.operand(), i).then(unary.function());
        }
        if (node instanceof Node.Gather gather) {
            return found(gather.operand(), gather.index(i));
        }
        if (node instanceof Node.Binary binary) {
            return binary.operation() == Operation.POWER && binary.right() instanceof Node.Constant exponent
                    ? found(binary.left(), i).then(new Power(exponent.get(i)))
                    : combined(binary.operation(), found(binary.left(), i), found(binary.right(), i));
        }
        if (node instanceof Node.Product product) {
            return IntStream.range(0, product.inner())
                    .mapToObj(k -> found(product.left(), product.leftIndex(i, k))
                            .times(found(product.right(), product.rightIndex(i, k))))
                    .reduce(Jet::plus)
                    .orElseThrow();
        }
        Node.Reduce reduce = (Node.Reduce) node;
        Stream<Jet> parts = IntStream.range(0, reduce.operand().size()).mapToObj(k -> found(reduce.operand(), k));
        return switch (reduce.reduction()) {
            case SUM -> parts.reduce(Jet::plus).orElseThrow();
            case LOGSUMEXP -> logSumExp(parts.toList());
            case NORM2 ->
                parts.map(part -> part.then(SQUARE))
                        .reduce(Jet::plus)
                        .orElseThrow()
                        .then(Elementary.SQRT);
        };
    }

    private static Jet combined(Operation operation, Jet a, Jet b) {
        return switch (operation) {
            case ADD -> a.plus(b);
            case SUBTRACT -> a.minus(b);
            case MULTIPLY -> a.times(b);
            case DIVIDE -> a.times(b.then(INVERSE));
            case POWER -> a.then(Elementary.LOG).times(b).then(Elementary.EXP);
            case LOGADDEXP -> logSumExp(List.of(a, b));
            case MAX, MIN -> {
                Interval gap = a.value().minus(b.value());
                if (gap.contains(0)) {
                    throw new Undecidable("V may have a kink at a point that the argument needs");
                }
                yield (gap.low() > 0) == (operation == Operation.MAX) ? a : b;
            }
        };
    }

    private static Jet logSumExp(List<Jet> parts) {
        Jet shift = Jet.constant(
                parts.stream().mapToDouble(part -> part.value().high()).max().orElseThrow());
        return parts.stream()
                .map(part -> part.minus(shift).then(Elementary.EXP))
                .reduce(Jet::plus)
                .orElseThrow()
                .then(Elementary.LOG)
                .plus(shift);
    }
}
