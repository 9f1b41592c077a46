package org.ipla.prox.internal.graph;

import java.util.List;
import org.ipla.prox.Constants;
import org.ipla.prox.HasHessian;
import org.ipla.prox.internal.Region;

/** A model's V, as a function of the unconstrained point. */
public class ModelPotential implements HasHessian, Region.Source {
    private static final double MAX_ROUNDING = 1e-3;
    /** Far out in a tail V is large, and need not be known so well. */
    private static final double MAX_RELATIVE_ROUNDING = 1e-6;

    private final Graph graph;
    private final Constants constants;
    private final Region region;
    private final Tape tape;

    public ModelPotential(Graph graph, Constants constants) {
        this(graph, constants, Region.EVERYWHERE);
    }

    public ModelPotential(Graph graph, Constants constants, Region region) {
        this.region = region;
        this.graph = graph;
        this.constants = constants;
        tape = new Tape(graph.dimension(), List.of(graph.stable()));
    }

    public Graph graph() {
        return graph;
    }

    @Override
    public Region region() {
        return region;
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
        double limit = Math.max(MAX_ROUNDING, MAX_RELATIVE_ROUNDING * Math.abs(value));
        return Double.isFinite(value) && tape.isRoundedByMoreThan(limit, x) ? Double.NaN : value;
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
