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
public sealed class ModelPotential implements HasHessian permits SplitModelPotential, UnsplitModelPotential {
    private static final double MAX_ROUNDING = 1e-3;
    /** Far out in a tail V is large, and need not be known so well. */
    private static final double MAX_RELATIVE_ROUNDING = 1e-6;

    private final Graph graph;
    private final Constants constants;
    private final Tape tape;

    public ModelPotential(Graph graph, Constants constants) {
        this(graph, Cancellation.removedFrom(graph.potential()), constants);
    }

    /** @param stable the graph's V in the form that is evaluated */
    ModelPotential(Graph graph, Node stable, Constants constants) {
        this.graph = graph;
        this.constants = constants;
        tape = new Tape(graph.dimension(), List.of(stable));
    }

    /**
     * Splits V if it has kinks or constraints that allow it, and returns a source of instances.
     *
     * @param constants gives those of the smooth part
     * @throws IllegalArgumentException with the place of constraints that leave no volume
     */
    public static Supplier<ModelPotential> factory(Graph graph, Function<Graph, Constants> constants) {
        Split split = Kinks.first(graph).isPresent() ? new Split(graph) : null;
        Node stable = Cancellation.removedFrom(graph.potential());
        if (split != null && split.refusal().isPresent()) {
            return () -> new UnsplitModelPotential(
                    graph, stable, split.region(), split.refusal().orElseThrow());
        }
        Constants ofSmooth = constants.apply(split == null ? graph : split.smooth());
        return () -> split == null
                ? new ModelPotential(graph, stable, ofSmooth)
                : new SplitModelPotential(graph, stable, split, ofSmooth);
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

    /** Returns NaN where V is lost to rounding: noise would hold a chain, and +∞ would cut the target in silence. */
    @Override
    public double value(double[] x) {
        double value = tape.value(x);
        boolean isLost = Double.isFinite(value)
                && tape.hasHugeFunctionValue()
                && tape.rounding(x) > Math.max(MAX_ROUNDING, MAX_RELATIVE_ROUNDING * Math.abs(value));
        return isLost ? Double.NaN : value;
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
