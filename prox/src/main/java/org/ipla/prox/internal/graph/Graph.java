package org.ipla.prox.internal.graph;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ipla.prox.internal.graph.Node.Operation;
import org.ipla.prox.internal.graph.Node.Reduction;

/**
 * A model with its data. Threads may share it.
 *
 * @param dimension the length of the unconstrained point x
 * @param potential V as a scalar function of x, less the logarithm of the Jacobian of the map to the parameters
 * @param stable the same V in the form that is evaluated, in which the large parts of its sums {@link Cancellation cancel}
 * @param parameters in the order of their coordinates in x
 * @param reports the definitions that are saved with the draws
 * @param analyses what {@link #analysis} has made
 */
public record Graph(
        int dimension,
        Node potential,
        Node stable,
        List<Variable> parameters,
        List<Variable> reports,
        Map<Class<?>, Object> analyses) {
    /**
     * A named array, on its own scale.
     *
     * @param coordinates what x holds of a parameter, such as "beta" or "log(sigma)"; empty for a report
     */
    public record Variable(String name, Node value, String coordinates) {}

    public Graph(int dimension, Node potential, List<Variable> parameters, List<Variable> reports) {
        this(dimension, potential, Cancellation.removedFrom(potential), parameters, reports, new ConcurrentHashMap<>());
    }

    /** A potential with no names. */
    public Graph(int dimension, Node potential) {
        this(dimension, potential, List.of(), List.of());
    }

    /** Returns the vector of f(x_i), for an f of one coordinate. */
    public static Node ofEach(Node f, int dimension) {
        GraphBuilder builder = new GraphBuilder(f.span());
        Node x = builder.coordinates(0, Shape.vector(dimension));
        return f.fold((node, operands) -> node.isCoordinates() ? x : builder.copy(node, operands));
    }

    /** Returns its analysis of one kind, which is made once for all the model's instances. */
    public <T> T analysis(Class<T> kind, Function<Graph, T> analyse) {
        return kind.cast(analyses.computeIfAbsent(kind, unused -> analyse.apply(this)));
    }

    /** Returns the nodes of V, each after its operands. */
    public List<Node> nodes() {
        return potential.postOrder();
    }

    /** Returns the V of each term alone, where it takes a minimum, or the logarithm of a sum of exponentials. */
    public Stream<Graph> components() {
        GraphBuilder builder = new GraphBuilder(potential.span());
        return nodes().stream()
                .filter(node -> node.size() == 1 && node.is(Operation.MIN, Operation.LOGADDEXP, Reduction.LOGSUMEXP))
                .flatMap(node -> node.operands().stream()
                        .filter(terms -> !terms.isConstant())
                        .map(terms -> node.is(Operation.MIN) ? terms : builder.negate(terms)))
                .flatMap(terms ->
                        terms.shape().indices().mapToObj(i -> builder.gather(terms, IntStream.of(i), Shape.SCALAR)))
                .map(term -> new Graph(dimension, term));
    }

    public boolean hasWall() {
        return nodes().stream().anyMatch(node -> node.is(Special.WALL));
    }

    /** Returns the first kink or wall. A power above 1 smooths a kink at which the value is 0, as in max(0, u)^2. */
    public Optional<Node> firstKink() {
        for (Node node : nodes()) {
            boolean smooths = node.rule() instanceof Power power && power.exponent() > 1;
            for (Node operand : node.operands()) {
                if (operand.isKink() && !(smooths && vanishesAtKink(operand))) {
                    return Optional.of(operand);
                }
            }
        }
        return Optional.of(potential).filter(Node::isKink);
    }

    private static boolean vanishesAtKink(Node kink) {
        return kink.operands().size() == 1
                || kink.left().isExactly(0)
                || kink.right().isExactly(0);
    }

    /** Returns about how many arithmetic operations one pass takes. */
    public long work() {
        return nodes().stream()
                .mapToLong(node -> node.isConstant() ? 0 : (long) node.size() * node.inner())
                .sum();
    }
}
