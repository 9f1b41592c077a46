package org.ipla.prox.internal.formula;

/** Says that {@code smaller <= larger}, whichever way round it was written. */
public record Inequality(Expression smaller, Expression larger) {}
