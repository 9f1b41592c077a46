package org.ipla.prox.internal.graph;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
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
    private final Map<List<Object>, Node> slices = new HashMap<>();

    /** Finds the coordinate that each element depends on. */
    private Separation(Graph graph) {
        builder = new GraphBuilder(graph.potential().span());
        for (Node node : graph.nodes()) {
            int[] own = new int[node.isConstant() ? 0 : node.size()];
            owners.put(node, own);
            for (int i = 0; i < own.length; i++) {
                int k = i;
                own[k] = node.isCoordinates() ? node.offset() + k : NONE;
                node.forEachInput(k, true, (operand, element) -> own[k] = merge(own[k], owner(operand, element)));
            }
        }
    }

    /** Returns each f_i as a function of one coordinate, the same node for the same function; or nothing. */
    public static List<Node> of(Graph graph) {
        return new Separation(graph).sums(graph);
    }

    private static int merge(int a, int b) {
        return a == NONE || a == b ? b : b == NONE ? a : SEVERAL;
    }

    private int owner(Node node, int i) {
        return node.isConstant() ? NONE : Objects.requireNonNull(owners.get(node))[i];
    }

    private List<Node> sums(Graph graph) {
        Map<Node, Integer> depths =
                Node.fold(graph.nodes(), (node, below) -> 1 + below.stream().reduce(0, Math::max));
        WeightedSum whole = WeightedSum.of(graph.potential(), builder);
        Map<Node, Map<Integer, List<Integer>>> terms = new LinkedHashMap<>();
        Map<Node, BitSet> inputs = graph.potential().inputs(true);
        for (Node term : whole.neededTerms()) {
            double[] own = whole.weightsOf(term);
            IntStream needed = Objects.requireNonNull(inputs.get(term)).stream()
                    .filter(i -> (own[i] != 0 || term.mayBeUndefined()) && owner(term, i) != NONE);
            Map<Integer, List<Integer>> byOwner = needed.boxed().collect(Collectors.groupingBy(i -> owner(term, i)));
            if (byOwner.containsKey(SEVERAL) || depths.getOrDefault(term, 0) > MAX_DEPTH) {
                return List.of();
            }
            terms.put(term, byOwner);
        }
        Node[] sums = new Node[graph.dimension()];
        Arrays.fill(sums, builder.scalar(0));
        terms.forEach((term, byOwner) -> byOwner.forEach((owner, list) -> {
            int[] elements = list.stream().mapToInt(i -> i).toArray();
            Node parts = builder.times(constant(elements, i -> whole.weightsOf(term)[i]), slice(term, elements));
            sums[owner] = builder.plus(sums[owner], builder.sum(parts));
        }));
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
        if (node.isCoordinates()) {
            Node t = builder.coordinates(0, Shape.SCALAR);
            return elements.length == 1
                    ? t
                    : builder.gather(t, IntStream.of(elements).map(i -> 0), shape(elements));
        }
        if (node.rule() instanceof Node.Gather gather) {
            IntStream picked = IntStream.of(elements).map(gather.indices()::get);
            return slice(node.left(), picked.toArray());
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
