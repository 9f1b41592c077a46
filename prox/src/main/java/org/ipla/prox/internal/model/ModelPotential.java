package org.ipla.prox.internal.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ipla.prox.Constants;
import org.ipla.prox.HasHessian;
import org.ipla.prox.Potential;

/** A model's V, as a function of the unconstrained point. */
public sealed class ModelPotential implements HasHessian permits SplitModelPotential {
    private final Graph graph;
    private final Constants constants;
    private final Tape tape;

    public ModelPotential(Graph graph, Constants constants) {
        this.graph = graph;
        this.constants = constants;
        tape = new Tape(graph.dimension(), List.of(graph.potential()));
    }

    /**
     * Splits V if it has kinks or constraints, and returns a source of instances.
     *
     * @param constants gives those of the smooth part
     * @throws IllegalArgumentException with the place of what cannot be split
     */
    public static Supplier<ModelPotential> factory(Graph graph, Function<Graph, Constants> constants) {
        Split split = Kinks.first(graph).isPresent() ? new Split(graph) : null;
        Constants ofSmooth = constants.apply(split == null ? graph : split.smooth());
        return () ->
                split == null ? new ModelPotential(graph, ofSmooth) : new SplitModelPotential(graph, split, ofSmooth);
    }

    public Graph graph() {
        return graph;
    }

    /** Returns about how many arithmetic operations one gradient takes. */
    public long work() {
        return graph.nodes().stream()
                .filter(node -> !(node instanceof Node.Constant))
                .mapToLong(node -> (long) node.size() * (node instanceof Node.Product product ? product.inner() : 1))
                .sum();
    }

    /** Returns each f_i if V is Σ f_i(x_i), the same instance for the same function; otherwise nothing. */
    public List<Potential> separated() {
        Constants each = Constants.none().withCurvature(constants.curvature());
        Map<Node, Potential> made = new HashMap<>();
        return Separation.of(graph).stream()
                .map(term -> made.computeIfAbsent(
                        term,
                        unused -> factory(new Graph(1, term, List.of(), List.of()), smooth -> each)
                                .get()))
                .toList();
    }

    @Override
    public int dimension() {
        return graph.dimension();
    }

    @Override
    public Constants constants() {
        return constants;
    }

    @Override
    public double value(double[] x) {
        return tape.value(x);
    }

    @Override
    public void gradient(double[] x, double[] out) {
        tape.gradient(x, out);
    }

    @Override
    public void hessianTimes(double[] x, double[] v, double[] out) {
        tape.hessianTimes(x, v, out);
    }
}
