package org.ipla.prox.internal.graph;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ipla.prox.internal.formula.Curve;
import org.ipla.prox.internal.graph.Node.Operation;

/** Writes V as Σ f_i(x_i), up to a constant, if it is a linear combination of terms that each use one coordinate. */
public final class Separation {
    private static final int NONE = -1;
    private static final int SEVERAL = -2;
    /** Slicing recurses. */
    private static final int MAX_DEPTH = 500;

    private final GraphBuilder builder;
    private final Map<Node, int[]> owners = new HashMap<>();
    private final Map<Node, Integer> depths;
    private final LinearCombination combination;
    private final Map<List<Object>, Node> slices = new HashMap<>();

    private Separation(Graph graph) {
        combination = new LinearCombination(graph.potential());
        builder = new GraphBuilder(graph.potential().span());
        depths = Node.fold(graph.nodes(), (node, below) -> 1 + below.stream().reduce(0, Math::max));
        for (Node node : graph.nodes()) {
            if (!node.isConstant()) {
                owners.put(node, node.shape().indices().map(i -> owner(node, i)).toArray());
            }
        }
    }

    /** Returns each f_i as a function of one coordinate, the same node for the same function; or nothing. */
    public static List<Node> of(Graph graph) {
        Separation separation = new Separation(graph);
        List<Node> terms = separation.combination.terms();
        return terms.stream().allMatch(separation::separates) ? separation.sums(terms, graph) : List.of();
    }

    /** Finds the coordinate that an element depends on. */
    private int owner(Node node, int i) {
        if (node.rule() instanceof Node.Coordinates x) {
            return x.offset() + i;
        }
        int[] owner = {NONE};
        Structure.forEachInput(node, i, (operand, element) -> owner[0] = merge(owner[0], found(operand, element)));
        return owner[0];
    }

    private static int merge(int a, int b) {
        return a == NONE || a == b ? b : b == NONE ? a : SEVERAL;
    }

    private int found(Node node, int i) {
        return node.isConstant() ? NONE : Objects.requireNonNull(owners.get(node))[i];
    }

    private IntStream weighted(Node term) {
        double[] own = combination.weightsOf(term);
        return IntStream.range(0, own.length).filter(i -> own[i] != 0 && found(term, i) != NONE);
    }

    private boolean separates(Node term) {
        return depths.getOrDefault(term, 0) <= MAX_DEPTH && weighted(term).allMatch(i -> found(term, i) != SEVERAL);
    }

    private List<Node> sums(List<Node> terms, Graph graph) {
        Node[] sums = new Node[graph.dimension()];
        Arrays.fill(sums, builder.scalar(0));
        for (Node term : terms) {
            double[] own = combination.weightsOf(term);
            Map<Integer, List<Integer>> byOwner =
                    weighted(term).boxed().collect(Collectors.groupingBy(i -> found(term, i)));
            byOwner.forEach((owner, list) -> {
                int[] elements = list.stream().mapToInt(i -> i).toArray();
                Node parts = builder.times(constant(elements, i -> own[i]), slice(term, elements));
                sums[owner] = builder.plus(sums[owner], builder.sum(parts));
            });
        }
        return List.of(sums);
    }

    /** Returns these elements of the node, with one coordinate in the place of every other. */
    private Node slice(Node node, int[] wanted) {
        int[] elements = node.shape().isScalar() ? new int[1] : wanted;
        List<Object> key = List.of(node, IntBuffer.wrap(elements));
        Node slice = slices.get(key);
        if (slice == null) {
            slice = newSlice(node, elements);
            slices.put(key, slice);
        }
        return slice;
    }

    private Node newSlice(Node node, int[] elements) {
        if (node.isConstant()) {
            return constant(elements, node::get);
        }
        if (node.rule() instanceof Node.Coordinates) {
            Node t = builder.coordinates(0, Shape.SCALAR);
            return elements.length == 1
                    ? t
                    : builder.gather(t, IntStream.of(elements).map(i -> 0), shape(elements));
        }
        if (node.rule() instanceof Node.Gather gather) {
            return slice(
                    node.left(),
                    IntStream.of(elements).map(gather.indices()::get).toArray());
        }
        boolean isElementwise = node.rule() instanceof Curve || node.rule() instanceof Operation;
        List<Node> operands = new ArrayList<>();
        for (Node operand : node.operands()) {
            operands.add(isElementwise ? slice(operand, elements) : whole(operand));
        }
        Node copy = builder.copy(node, operands);
        return node.is(Node.Matrix.PRODUCT) ? builder.gather(copy, IntStream.of(elements), shape(elements)) : copy;
    }

    private Node whole(Node node) {
        Shape shape = node.shape();
        return builder.gather(slice(node, shape.indices().toArray()), shape.indices(), shape);
    }

    private Node constant(int[] elements, IntToDoubleFunction values) {
        return builder.constant(IntStream.of(elements).mapToDouble(values).toArray(), shape(elements));
    }

    private static Shape shape(int[] elements) {
        return elements.length == 1 ? Shape.SCALAR : Shape.vector(elements.length);
    }
}
