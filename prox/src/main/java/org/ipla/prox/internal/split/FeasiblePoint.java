package org.ipla.prox.internal.split;

import java.util.Arrays;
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
import org.ipla.prox.internal.graph.Special;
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

    /** A margin whose square does not underflow. A point with no penalty at it is strictly inside. */
    private static final double SLIGHT = 1e-150;

    private FeasiblePoint() {}

    /** Searches around the guess, and returns null if it finds none. */
    static double @Nullable [] of(Graph graph, double[] guess) {
        Potential outside = penalty(graph, SLIGHT);
        Random random = new Random(1);
        double[] x = guess;
        for (int tried = 0; outside.value(x) != 0; tried++) {
            if (tried == ROUNDS * SPREADS.length) {
                return null;
            }
            int round = tried / SPREADS.length;
            double margin = Math.pow(SHRINK, -round);
            double spread = SPREADS[tried % SPREADS.length];
            x = Arrays.stream(guess)
                    .map(centre -> centre + spread * random.nextGaussian())
                    .toArray();
            try {
                DescentProx.uncertified(penalty(graph, margin)).approximate(x, LONG_STEP, margin, x);
            } catch (NumericalException undefinedThere) {
                x = guess;
            }
        }
        return x;
    }

    private static Potential penalty(Graph graph, double margin) {
        GraphBuilder builder = new GraphBuilder(graph.potential().span());
        Node sum = builder.scalar(0);
        for (Node node : graph.nodes()) {
            if (node.is(Special.WALL)) {
                Node shifted = builder.plus(node.left(), builder.scalar(margin));
                Node excess = builder.binary(Operation.MAX, builder.scalar(0), shifted);
                sum = builder.plus(sum, builder.sum(builder.unary(Power.SQUARE, excess)));
            }
        }
        return new ModelPotential(new Graph(graph.dimension(), sum), Constants.none());
    }
}
