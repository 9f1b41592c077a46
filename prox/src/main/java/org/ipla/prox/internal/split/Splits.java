package org.ipla.prox.internal.split;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ipla.prox.Constants;
import org.ipla.prox.Potential;
import org.ipla.prox.Radial;
import org.ipla.prox.Separable;
import org.ipla.prox.function.HasSplit;
import org.ipla.prox.internal.graph.Graph;
import org.ipla.prox.internal.graph.GraphBuilder;
import org.ipla.prox.internal.graph.ModelPotential;
import org.ipla.prox.internal.graph.Node;
import org.ipla.prox.internal.graph.Separation;
import org.ipla.prox.internal.profile.Formula;

/** Decides what F and G are in V = F + G. The kernels and the exact laws must agree on that. */
public final class Splits {
    private Splits() {}

    /**
     * Returns the split that V shows, or that of a separable formula read as a model. It is empty if V is smooth, so G = 0.
     *
     * @throws IllegalArgumentException if V is known to have a kink, and has no split
     */
    public static Optional<HasSplit> of(Potential v) {
        if (v instanceof HasSplit split) {
            return Optional.of(split);
        }
        v.constants().whyNoProx().ifPresent(refusal -> {
            throw new IllegalArgumentException(refusal);
        });
        if (v instanceof Separable separable && separable.profile() instanceof Formula formula) {
            return new Graph(1, formula.node()).firstKink().map(kink -> split(formula, v.dimension()));
        }
        if (v instanceof Radial radial && hasKink(radial)) {
            throw unsplit("a radial one shows none. Write it as a model, with norm2(x) for r");
        }
        if (!v.constants().isDifferentiable()) {
            throw unsplit("this one is not differentiable and shows none; a prox of its own is that of all of V."
                    + " Let it extend SplitPotential or implement HasSplit");
        }
        return Optional.empty();
    }

    /**
     * Splits V if it has kinks or constraints that allow it, and returns a source of instances.
     *
     * @param constants gives those of the smooth part
     * @throws IllegalArgumentException with the place of constraints that leave no volume
     */
    public static Supplier<ModelPotential> potentials(Graph graph, Function<Graph, Constants> constants) {
        if (graph.firstKink().isPresent()) {
            return Split.potentials(graph, constants);
        }
        Constants found = constants.apply(graph);
        return () -> new ModelPotential(graph, found);
    }

    /** Returns each f_i if V is Σ f_i(x_i), the same instance for the same function; otherwise nothing. */
    public static List<Potential> separated(ModelPotential model) {
        Constants each = Constants.none().withCurvature(model.constants().curvature());
        Map<Node, Potential> made = new HashMap<>();
        return Separation.of(model.graph()).stream()
                .map(term -> made.computeIfAbsent(
                        term,
                        unused -> potentials(new Graph(1, term), smooth -> each).get()))
                .toList();
    }

    private static boolean hasKink(Radial radial) {
        double slope = radial.profile().slope(0);
        return (Double.isFinite(slope) && slope != 0)
                || (radial.profile() instanceof Formula formula
                        && new Graph(1, formula.node()).firstKink().isPresent());
    }

    private static HasSplit split(Formula formula, int dimension) {
        Node each = Graph.ofEach(formula.node(), dimension);
        Graph sum = new Graph(dimension, new GraphBuilder(each.span()).sum(each));
        if (potentials(sum, smooth -> Constants.none()).get() instanceof HasSplit split) {
            return split;
        }
        throw unsplit("a kink of this formula is concave, or stands inside another"
                + " function. Write each as a term of its own, such as 2*abs(x - 1)");
    }

    private static IllegalArgumentException unsplit(String why) {
        return new IllegalArgumentException("PGLA and MYULA need a potential with kinks to be split into a smooth part"
                + " and a convex one, but " + why + ", or use ipla or trapezoid, which need no split");
    }
}
