package org.ipla.prox.internal.proof;

import org.ipla.prox.internal.graph.Graph;
import org.ipla.prox.internal.graph.Node;

/** A limit on the steps of a proof. Steps are counted and not timed, so that the result is the same on every machine. */
final class Work {
    static final String TOO_LARGE = "the model is too large to bound its Hessian term by term";

    private static final long MAX_STEPS = 20_000_000;
    /** Each costs some hundred bytes. */
    private static final long MAX_ELEMENTS = 400_000;

    private long steps;

    /** Returns the steps of one pass over the graph, and gives up if it is too large to take element by element. */
    static long ofPass(Graph graph) {
        long elements = 0;
        long steps = 0;
        for (Node node : graph.nodes()) {
            if (!(node instanceof Node.Constant)) {
                elements += node.size();
                steps += (long) node.size() * (node instanceof Node.Product product ? product.inner() : 1);
            }
        }
        if (elements > MAX_ELEMENTS || steps > MAX_STEPS / 4) {
            throw tooLarge();
        }
        return steps;
    }

    void spend(long more) {
        steps += more;
        if (steps > MAX_STEPS) {
            throw tooLarge();
        }
    }

    private static Undecidable tooLarge() {
        return new Undecidable(TOO_LARGE);
    }
}
