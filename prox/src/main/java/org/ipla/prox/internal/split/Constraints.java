package org.ipla.prox.internal.split;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.ipla.prox.internal.AffineForm;
import org.ipla.prox.internal.Region;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.formula.Rule;
import org.ipla.prox.internal.formula.Span;
import org.ipla.prox.internal.graph.GraphBuilder;
import org.ipla.prox.internal.graph.Node;
import org.ipla.prox.internal.graph.Power;
import org.ipla.prox.internal.graph.WeightedSum;
import org.ipla.prox.internal.split.Interior.Bound;
import org.jspecify.annotations.Nullable;

/** Recognises a model's constraints as half-spaces and bounds on norms. */
final class Constraints {

    private final GraphBuilder builder;
    private final AffineForms forms;
    private final List<AffineForm> halfSpaces = new ArrayList<>();
    private final List<Bound> norms = new ArrayList<>();
    private @Nullable Span last;

    Constraints(GraphBuilder builder, AffineForms forms) {
        this.builder = builder;
        this.forms = forms;
    }

    /** Adds the constraint that an element is at most 0. Returns false if it is of no kind that is recognised. */
    boolean add(Node excess, int element, Span at) {
        List<AffineForm> ofNorm = excess.size() == 1 ? normBound(excess) : List.of();
        List<AffineForm> pieces = ofNorm.isEmpty() ? forms.pieces(excess, element, 1) : ofNorm;
        if (pieces.isEmpty()) {
            return false;
        }
        last = (last == null || at.start() > last.start()) ? at : last;
        for (AffineForm piece : pieces) {
            if (piece.size() > 0) {
                halfSpaces.add(piece);
            } else if (piece.offset() > 0) {
                throw at.error("this constraint never holds");
            }
        }
        return true;
    }

    /**
     * Adds them all to the terms, and returns their walls.
     *
     * @throws IllegalArgumentException if they leave no volume
     */
    Region addTo(Terms terms, int dimension) {
        if (last == null || (halfSpaces.isEmpty() && norms.isEmpty())) {
            return Region.EVERYWHERE;
        }
        List<Bound> bounds = new ArrayList<>();
        halfSpaces.forEach(u -> bounds.add(new Bound(List.of(), false, u.times(-1))));
        bounds.addAll(norms);
        double[] interior = new Interior(dimension, bounds).find();
        if (interior == null) {
            throw last.error("no point was found strictly inside the constraints: they contradict each other, or leave"
                    + " a set with no volume, such as a simplex. That has a prox, but no density to sample;"
                    + " write one parameter in terms of the others");
        }
        terms.addHalfSpaces(halfSpaces);
        norms.forEach(terms::addNormBound);
        return new Region(List.copyOf(halfSpaces), balls(true), balls(false), interior);
    }

    private List<List<AffineForm>> balls(boolean isEuclidean) {
        return norms.stream()
                .filter(bound ->
                        bound.isEuclidean() == isEuclidean && bound.limit().size() == 0)
                .map(ball -> ball.vector().stream()
                        .map(u -> u.over(ball.limit().offset()))
                        .toList())
                .toList();
    }

    /** Records a scalar that is one norm or sum of squares less a limit, and returns the half-spaces that are left; else none. */
    private List<AffineForm> normBound(Node excess) {
        WeightedSum sum = WeightedSum.of(excess, builder);
        // A term with no weight counts too, since it may limit the domain.
        List<Node> curved = new ArrayList<>();
        UnaryOperator<Node> linearPart =
                term -> (!term.isCoordinates() && curved.add(term)) ? builder.zeros(term.shape()) : term;
        Node rest = WeightedSum.replace(excess, linearPart, builder);
        Rule kind = curved.isEmpty() ? Elementary.ABS : curved.get(0).rule();
        List<AffineForm> vector = new ArrayList<>();
        for (Node term : curved) {
            double[] weights = sum.weightsOf(term);
            List<AffineForm> u =
                    term.is(Elementary.ABS, Power.SQUARE, Node.Reduction.NORM2) ? forms.of(term.left()) : List.of();
            if (!term.is(kind) || u.isEmpty() || Arrays.stream(weights).anyMatch(weight -> weight < 0)) {
                return List.of();
            }
            for (int i = 0; i < u.size(); i++) {
                double weight = weights[kind == Node.Reduction.NORM2 ? 0 : i];
                if (weight > 0) {
                    vector.add(u.get(i).times(kind.equals(Power.SQUARE) ? Math.sqrt(weight) : weight));
                }
            }
        }
        AffineForm limit = forms.of(rest).get(0).times(-1);
        boolean isKnown = kind == Node.Reduction.NORM2 ? curved.size() == 1 : limit.size() == 0;
        if (!isKnown || vector.isEmpty()) {
            return List.of();
        }
        if (kind == Elementary.ABS && vector.size() == 1) {
            return List.of(vector.get(0).minus(limit), vector.get(0).times(-1).minus(limit));
        }
        double root = Math.copySign(Math.sqrt(Math.abs(limit.offset())), limit.offset());
        norms.add(
                new Bound(vector, kind != Elementary.ABS, kind.equals(Power.SQUARE) ? limit.withOffset(root) : limit));
        return List.of(AffineForm.constant(0));
    }
}
