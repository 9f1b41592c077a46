package org.ipla.prox.internal.proof;

import org.ipla.prox.internal.graph.Graph;

/** A limit on the steps of a proof. Steps are counted and not timed, so that the result is the same on every machine. */
final class Work {
    static final String TOO_LARGE = "the model is too large to bound its Hessian term by term";

    private static final long MAX_STEPS = 20_000_000;
    /** Each costs some hundred bytes. */
    private static final long MAX_ELEMENTS = 400_000;

    private long steps;

    /** Returns the steps of one pass over the graph, and gives up if it is too large to take element by element. */
    static long ofPass(Graph graph) {
        long elements = graph.nodes().stream()
                .mapToLong(node -> node.isConstant() ? 0 : node.size())
                .sum();
        long steps = graph.work();
        if (elements > MAX_ELEMENTS || steps > MAX_STEPS / 4) {
            throw new Undecidable(TOO_LARGE);
        }
        return steps;
    }

    void spend(long more) {
        steps += more;
        if (steps > MAX_STEPS) {
            throw new Undecidable(TOO_LARGE);
        }
    }
}
