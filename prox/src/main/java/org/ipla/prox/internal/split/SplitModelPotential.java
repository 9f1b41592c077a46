package org.ipla.prox.internal.split;

import java.util.function.Supplier;
import org.ipla.prox.Constants;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.prox.function.ConvexFunction;
import org.ipla.prox.function.HasSplit;
import org.ipla.prox.function.SplitPotential;
import org.ipla.prox.function.Traits;
import org.ipla.prox.internal.Region;
import org.ipla.prox.internal.graph.Graph;
import org.ipla.prox.internal.graph.ModelPotential;
import org.jspecify.annotations.Nullable;

/** A model's V, if it has kinks or constraints. Its parts are made when they are first asked for. */
final class SplitModelPotential extends ModelPotential implements HasSplit {
    private final Supplier<SplitPotential> maker;
    private @Nullable SplitPotential parts;

    /** The constants are those of F. Its curvature is V's too, since G is convex. */
    SplitModelPotential(Graph graph, Constants ofSmooth, Region region, Supplier<SplitPotential> maker) {
        super(graph, ofSmooth.notDifferentiable(), region);
        this.maker = maker;
    }

    /** G decides what is outside, since it allows for the rounding of its own projections. */
    @Override
    public double value(double[] x) {
        double value = super.value(x);
        return value == Double.POSITIVE_INFINITY ? parts().value(x) : value;
    }

    @Override
    public Potential smooth() {
        return parts().smooth();
    }

    @Override
    public ConvexFunction nonsmooth() {
        double[] interior = interiorForSolver();
        ConvexFunction g = parts().nonsmooth();
        return interior == null ? g : new FeasibleProx(g::prox, g, interior);
    }

    @Override
    public Prox prox() {
        double[] interior = interiorForSolver();
        return interior == null ? parts().prox() : new FeasibleProx(parts().prox(), parts().nonsmooth(), interior);
    }

    /** Returns a point inside the constraints, unless G's prox is sure to keep to them. */
    private double @Nullable [] interiorForSolver() {
        return parts().nonsmooth().traits().domain() == Traits.Domain.UNKNOWN ? region().interior() : null;
    }

    private SplitPotential parts() {
        if (parts == null) {
            parts = maker.get();
        }
        return parts;
    }
}
