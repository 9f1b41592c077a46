package org.ipla.prox.internal.split;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.ipla.prox.Constants;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.formula.Span;
import org.ipla.prox.internal.graph.Graph;
import org.ipla.prox.internal.graph.GraphBuilder;
import org.ipla.prox.internal.graph.ModelPotential;
import org.ipla.prox.internal.graph.Node;
import org.ipla.prox.internal.graph.Node.Operation;
import org.ipla.prox.internal.graph.Node.Reduction;
import org.ipla.prox.internal.graph.Power;
import org.ipla.prox.internal.graph.Tape;
import org.ipla.prox.internal.graph.Wall;
import org.ipla.prox.internal.solver.DescentProx;
import org.jspecify.annotations.Nullable;

/**
 * Seeks a point strictly inside constraints c ≤ 0 of any form. Like {@link Interior} it descends on Σ max(0, c + margin)²
 * for ever smaller margins. That need not be convex, so each descent has a start of its own, and all may fail.
 */
final class FeasiblePoint {
    private static final int ROUNDS = 12;
    private static final double SHRINK = 16;
    private static final double[] SPREADS = {0.1, 1, 10};
    private static final double LONG_STEP = 1e10;

    private final int dimension;
    private final List<Node> excesses;
    private final Tape tape;

    private FeasiblePoint(Graph graph) {
        dimension = graph.dimension();
        excesses = graph.nodes().stream()
                .filter(Wall::is)
                .map(wall -> wall.operands().get(0))
                .toList();
        tape = new Tape(dimension, excesses);
    }

    /** Searches around the guess, or else around the origin. */
    static Optional<double[]> of(Graph graph, double @Nullable [] guess) {
        return new FeasiblePoint(graph).search(guess == null ? new double[graph.dimension()] : guess);
    }

    private Optional<double[]> search(double[] guess) {
        if (isInside(guess)) {
            return Optional.of(guess);
        }
        Random random = new Random(1);
        double margin = 1;
        for (int round = 0; round < ROUNDS; round++, margin /= SHRINK) {
            Potential penalty = penalty(margin);
            for (double spread : SPREADS) {
                double[] x = Arrays.stream(guess)
                        .map(centre -> centre + spread * random.nextGaussian())
                        .toArray();
                if (descends(penalty, x, margin) && isInside(x)) {
                    return Optional.of(x);
                }
            }
        }
        return Optional.empty();
    }

    private static boolean descends(Potential penalty, double[] x, double margin) {
        try {
            DescentProx.uncertified(penalty).approximate(x, LONG_STEP, margin, x);
            return true;
        } catch (NumericalException undefinedThere) {
            return false;
        }
    }

    private Potential penalty(double margin) {
        GraphBuilder builder = new GraphBuilder();
        Span at = excesses.get(0).span();
        Node zero = builder.scalar(0, at);
        Node sum = zero;
        for (Node excess : excesses) {
            Node shifted = builder.binary(Operation.ADD, excess, builder.scalar(margin, at), at);
            Node squares = builder.unary(new Power(2), builder.binary(Operation.MAX, zero, shifted, at), at);
            sum = builder.binary(Operation.ADD, sum, builder.reduce(Reduction.SUM, squares, at), at);
        }
        return new ModelPotential(new Graph(dimension, sum, List.of(), List.of()), Constants.none());
    }

    private boolean isInside(double[] x) {
        double[] values = new double[excesses.stream().mapToInt(Node::size).sum()];
        tape.values(x, values);
        return Arrays.stream(values).allMatch(value -> value < 0);
    }
}
