package org.ipla.checks.internal.function;

import org.ipla.prox.function.ConvexFunction;

/** A function with a point y and a subgradient w there, both from its definition. So the prox of y + τw is y. */
final class Planted {
    final ConvexFunction g;
    final double[] y;
    final double[] w;

    Planted(ConvexFunction g, double[] y, double[] w) {
        this.g = g;
        this.y = y;
        this.w = w;
    }
}
