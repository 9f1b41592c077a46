package org.ipla.checks.internal.function;

import org.ipla.prox.function.ConvexFunction;

/** A function with a point y and a subgradient w there, both from its definition. So the prox of y + τw is y. */
record Planted(ConvexFunction g, double[] y, double[] w) {}
