package org.ipla.prox.internal.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ipla.prox.Constants;
import org.ipla.prox.HasHessian;
import org.ipla.prox.Potential;

/** A model's V, as a function of the unconstrained point. */
public final class ModelPotential implements HasHessian {
    private final Graph graph;
    private final Constants constants;
    private final Tape tape;

    public ModelPotential(Graph graph, Constants constants) {
        this.graph = graph;
        this.constants = constants;
        tape = new Tape(graph.dimension(), List.of(graph.potential()));
    }

    public Graph graph() {
        return graph;
    }

    /** Returns each f_i if V is Σ f_i(x_i), the same instance for the same function; otherwise nothing. */
    public List<Potential> separated() {
        Constants each = (constants.isDifferentiable()
                        ? Constants.none()
                        : Constants.none().notDifferentiable())
                .withCurvature(constants.curvature());
        Map<Node, Potential> made = new HashMap<>();
        return Separation.of(graph).stream()
                .map(term -> made.computeIfAbsent(
                        term, unused -> new ModelPotential(new Graph(1, term, List.of(), List.of()), each)))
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
