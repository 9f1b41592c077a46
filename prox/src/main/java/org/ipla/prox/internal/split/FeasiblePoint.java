package org.ipla.prox.internal.split;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import org.ipla.prox.Constants;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.graph.Graph;
import org.ipla.prox.internal.graph.GraphBuilder;
import org.ipla.prox.internal.graph.ModelPotential;
import org.ipla.prox.internal.graph.Node;
import org.ipla.prox.internal.graph.Node.Operation;
import org.ipla.prox.internal.graph.Power;
import org.ipla.prox.internal.graph.Wall;
import org.ipla.prox.internal.solver.DescentProx;

/**
 * Seeks a point strictly inside constraints c ≤ 0 of any form. Like {@link Interior} it descends on Σ max(0, c + margin)²
 * for ever smaller margins. That need not be convex, so each descent has a start of its own, and all may fail.
 */
final class FeasiblePoint {
    private static final int ROUNDS = 12;
    private static final double SHRINK = 16;
    private static final double[] SPREADS = {0.1, 1, 10};
    private static final double LONG_STEP = 1e10;

    /** A margin whose square does not underflow. A point with no penalty at it is strictly inside. */
    private static final double SLIGHT = 1e-150;

    private FeasiblePoint() {}

    /** Searches around the guess. */
    static Optional<double[]> of(Graph graph, double[] guess) {
        Potential outside = penalty(graph, SLIGHT);
        if (outside.value(guess) == 0) {
            return Optional.of(guess);
        }
        Random random = new Random(1);
        double margin = 1;
        for (int round = 0; round < ROUNDS; round++, margin /= SHRINK) {
            Potential penalty = penalty(graph, margin);
            for (double spread : SPREADS) {
                double[] x = Arrays.stream(guess)
                        .map(centre -> centre + spread * random.nextGaussian())
                        .toArray();
                if (descends(penalty, x, margin) && outside.value(x) == 0) {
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

    private static Potential penalty(Graph graph, double margin) {
        GraphBuilder builder = new GraphBuilder(graph.potential().span());
        Node sum = builder.scalar(0);
        for (Node node : graph.nodes()) {
            if (node.is(Wall.AT_ZERO)) {
                Node shifted = builder.plus(node.left(), builder.scalar(margin));
                Node excess = builder.binary(Operation.MAX, builder.scalar(0), shifted);
                sum = builder.plus(sum, builder.sum(builder.unary(Power.SQUARE, excess)));
            }
        }
        return new ModelPotential(new Graph(graph.dimension(), sum), Constants.none());
    }
}
