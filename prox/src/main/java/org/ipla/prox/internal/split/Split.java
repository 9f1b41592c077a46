package org.ipla.prox.internal.split;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ipla.prox.Constants;
import org.ipla.prox.function.SplitPotential;
import org.ipla.prox.internal.AffineForm;
import org.ipla.prox.internal.Region;
import org.ipla.prox.internal.graph.Graph;
import org.ipla.prox.internal.graph.GraphBuilder;
import org.ipla.prox.internal.graph.ModelPotential;
import org.ipla.prox.internal.graph.Node;
import org.ipla.prox.internal.graph.Node.Reduction;
import org.ipla.prox.internal.graph.Special;
import org.ipla.prox.internal.graph.WeightedSum;
import org.jspecify.annotations.Nullable;

/**
 * A model's V as F + G, where F is smooth and G is a sum of functions of the catalogue. G takes every constraint, and every
 * kink that is a convex term of V. If one is left over, V has no prox.
 */
final class Split {
    private static final String NOT_CONVEX =
            "its argument is not linear in unbounded parameters, or its sign makes it concave";

    private final GraphBuilder builder;
    private final AffineForms forms;
    private final Constraints constraints;
    /** What max(u, v) = v + max(0, u − v) leaves to F. */
    private final List<AffineForm> leftOver = new ArrayList<>();

    private final Terms terms;
    private @Nullable String refusal;

    private Split(Graph graph) {
        builder = new GraphBuilder(graph.potential().span());
        forms = new AffineForms(builder);
        constraints = new Constraints(builder, forms);
        terms = new Terms(graph.dimension());
    }

    /** As {@link Splits#potentials}, for a V with a kink or a constraint. */
    static Supplier<ModelPotential> potentials(Graph graph, Function<Graph, Constants> constants) {
        Split split = new Split(graph);
        Graph smooth = split.smooth(graph);
        Region known = split.constraints.addTo(split.terms, graph.dimension());
        if (split.refusal != null) {
            double[] guess = Objects.requireNonNullElse(known.interior(), new double[graph.dimension()]);
            Region region = graph.hasWall() ? known.withInterior(FeasiblePoint.of(graph, guess)) : known;
            Constants none = Constants.none().withoutProx(split.refusal);
            return () -> new ModelPotential(graph, none, region);
        }
        Constants found = constants.apply(smooth);
        // F may be concave only where a wall of G cuts it off, so its negative curvature says nothing of V.
        Constants ofSmooth = found.curvature() < 0 ? Constants.none() : found;
        Terms terms = split.terms;
        Supplier<SplitPotential> parts = () -> SplitPotential.of(new ModelPotential(smooth, ofSmooth), terms.sum());
        return () -> new SplitModelPotential(graph, ofSmooth, known, parts);
    }

    /** Returns F. */
    private Graph smooth(Graph graph) {
        WeightedSum sum = WeightedSum.of(graph.potential(), builder);
        Node rest = WeightedSum.replace(
                graph.potential(), term -> term.isKink() ? take(term, sum.weightsOf(term)) : term, builder);
        Graph smooth = new Graph(graph.dimension(), plusLeftOver(rest, graph), graph.parameters(), graph.reports());
        String why = "it stands inside another function, or is multiplied by a parameter";
        smooth.firstKink().ifPresent(kink -> refuseKink(kink, why));
        return smooth;
    }

    /** Moves a term to G, and returns the zeros that stand for it in F. */
    private Node take(Node kink, double[] weights) {
        if (kink.is(Special.WALL)) {
            for (int i = 0; i < weights.length; i++) {
                if (!constraints.add(kink.left(), i, kink.span())) {
                    refuse(
                            kink,
                            "this constraint cannot be split from V, since it neither compares linear functions of"
                                    + " unbounded parameters, nor bounds their abs, max, norm1, norm2 or sum of squares from above",
                            "");
                }
            }
        } else if (kink.is(Reduction.NORM2)) {
            List<AffineForm> u = forms.of(kink.left());
            if (u.isEmpty() || weights[0] < 0) {
                refuseKink(kink, NOT_CONVEX);
            } else {
                terms.addNorm(u, weights[0]);
            }
        } else {
            takePiecewiseLinear(kink, weights);
        }
        return builder.zeros(kink.shape());
    }

    private void takePiecewiseLinear(Node kink, double[] weights) {
        List<AffineForm> absolute = new ArrayList<>();
        List<AffineForm> positive = new ArrayList<>();
        List<List<AffineForm>> maxima = new ArrayList<>();
        for (int i = 0; i < weights.length; i++) {
            List<AffineForm> pieces = forms.pieces(kink, i, weights[i]);
            if (pieces.isEmpty()) {
                refuseKink(kink, NOT_CONVEX);
                return;
            }
            if (pieces.size() > 2) {
                maxima.add(pieces);
                continue;
            }
            boolean swaps = pieces.get(0).size() == 0;
            AffineForm u = pieces.get(swaps ? pieces.size() - 1 : 0);
            AffineForm v = pieces.get(swaps ? 0 : pieces.size() - 1);
            AffineForm gap = u.minus(v);
            AffineForm middle = u.plus(v).times(0.5);
            if (gap.size() == 0) {
                leftOver.add(gap.offset() > 0 ? u : v);
            } else if (middle.size() == 0) {
                absolute.add(gap.times(0.5));
                leftOver.add(middle);
            } else {
                positive.add(gap);
                leftOver.add(v);
            }
        }
        terms.addKinks(absolute, false);
        terms.addKinks(positive, true);
        terms.addMaxima(maxima);
    }

    private Node plusLeftOver(Node rest, Graph graph) {
        AffineForm linear = AffineForms.sum(leftOver);
        double[] slopes = new double[graph.dimension()];
        linear.addTo(slopes, 1);
        builder.moveTo(rest.span());
        Node sum = builder.plus(rest, builder.scalar(linear.offset()));
        for (Node node : graph.nodes()) {
            double[] own = node.isCoordinates()
                    ? Arrays.copyOfRange(slopes, node.offset(), node.offset() + node.size())
                    : new double[0];
            if (Arrays.stream(own).anyMatch(slope -> slope != 0)) {
                sum = builder.plus(sum, builder.sum(builder.times(builder.constant(own, node.shape()), node)));
            }
        }
        return sum;
    }

    private void refuseKink(Node kink, String why) {
        refuse(
                kink,
                "this kink cannot be split from V, since " + why,
                ". For a prox, round it off, as sqrt(u^2 + 1e-6) does abs(u); to bound a parameter inside it, use 'subject to'");
    }

    private void refuse(Node term, String cause, String remedy) {
        if (refusal == null) {
            refusal = term.span()
                    .error(cause + ". So V has no prox, though the default sampler and MALA take it" + remedy)
                    .getMessage();
        }
    }
}
