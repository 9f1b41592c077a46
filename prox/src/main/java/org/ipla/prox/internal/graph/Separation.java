package org.ipla.prox.internal.graph;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ipla.prox.internal.formula.Span;
import org.ipla.prox.internal.graph.Node.Operation;
import org.ipla.prox.internal.graph.Node.Reduction;

/** Writes V as Σ f_i(x_i), up to a constant, if it is a linear combination of terms that each use one coordinate. */
public final class Separation {
    private static final int NONE = -1;
    private static final int SEVERAL = -2;
    /** Slicing recurses. */
    private static final int MAX_DEPTH = 500;

    private final GraphBuilder builder = new GraphBuilder();
    private final Map<Node, int[]> owners = new HashMap<>();
    private final Map<Node, Integer> depths = new HashMap<>();
    private final LinearCombination combination;
    private final Map<List<Object>, Node> slices = new HashMap<>();

    private Separation(Graph graph) {
        combination = new LinearCombination(graph.potential());
        graph.nodes().forEach(this::findOwners);
    }

    /** Returns each f_i as a function of one coordinate, the same node for the same function; or nothing. */
    public static List<Node> of(Graph graph) {
        Separation separation = new Separation(graph);
        List<Node> terms = separation.combination.terms();
        return terms.stream().allMatch(separation::separates) ? separation.sums(terms, graph) : List.of();
    }

    /** Finds the coordinate that each element depends on. */
    private void findOwners(Node node) {
        int[] found = new int[node instanceof Node.Constant ? 0 : node.size()];
        Arrays.setAll(found, i -> owner(node, i));
        owners.put(node, found);
        depths.put(
                node, 1 + node.operands().stream().mapToInt(this::depth).max().orElse(0));
    }

    private int owner(Node node, int i) {
        if (node instanceof Node.Coordinates x) {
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
        return node instanceof Node.Constant ? NONE : Objects.requireNonNull(owners.get(node))[i];
    }

    private int depth(Node node) {
        return depths.getOrDefault(node, 0);
    }

    private IntStream weighted(Node term) {
        double[] own = combination.weightsOf(term);
        return IntStream.range(0, own.length).filter(i -> own[i] != 0 && found(term, i) != NONE);
    }

    private boolean separates(Node term) {
        return depth(term) <= MAX_DEPTH && weighted(term).allMatch(i -> found(term, i) != SEVERAL);
    }

    private List<Node> sums(List<Node> terms, Graph graph) {
        Node[] sums = new Node[graph.dimension()];
        Arrays.fill(sums, builder.scalar(0, graph.potential().span()));
        for (Node term : terms) {
            Span at = term.span();
            double[] own = combination.weightsOf(term);
            weighted(term)
                    .boxed()
                    .collect(Collectors.groupingBy(i -> found(term, i)))
                    .forEach((owner, list) -> {
                        int[] elements = list.stream().mapToInt(i -> i).toArray();
                        Node factors = builder.constant(
                                IntStream.of(elements).mapToDouble(i -> own[i]).toArray(), shape(elements), at);
                        Node parts = builder.binary(Operation.MULTIPLY, factors, slice(term, elements), at);
                        sums[owner] = builder.binary(
                                Operation.ADD, sums[owner], builder.reduce(Reduction.SUM, parts, at), at);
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
            slice = newSlice(node, elements, node.span());
            slices.put(key, slice);
        }
        return slice;
    }

    private Node newSlice(Node node, int[] elements, Span at) {
        if (node instanceof Node.Constant constant) {
            return builder.constant(
                    IntStream.of(elements).mapToDouble(constant::get).toArray(), shape(elements), at);
        }
        if (node instanceof Node.Unary unary) {
            return builder.unary(unary.function(), slice(unary.operand(), elements), at);
        }
        if (node instanceof Node.Binary binary) {
            return builder.binary(
                    binary.operation(), slice(binary.left(), elements), slice(binary.right(), elements), at);
        }
        if (node instanceof Node.Gather gather) {
            return slice(
                    gather.operand(), IntStream.of(elements).map(gather::index).toArray());
        }
        if (node instanceof Node.Reduce reduce) {
            return builder.reduce(reduce.reduction(), whole(reduce.operand()), at);
        }
        if (node instanceof Node.Product product) {
            Node all = builder.product(whole(product.left()), whole(product.right()), at);
            return builder.gather(all, elements, shape(elements), at);
        }
        Node t = builder.coordinates(0, Shape.SCALAR, at);
        return elements.length == 1 ? t : builder.gather(t, new int[elements.length], shape(elements), at);
    }

    private Node whole(Node node) {
        int[] all = IntStream.range(0, node.size()).toArray();
        return builder.gather(slice(node, all), all, node.shape(), node.span());
    }

    private static Shape shape(int[] elements) {
        return elements.length == 1 ? Shape.SCALAR : Shape.vector(elements.length);
    }
}
