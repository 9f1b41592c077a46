package org.ipla.prox.internal.formula;

/** Says that {@code smaller <= larger}, or {@code smaller < larger} if strict, whichever way round it was written. */
public record Inequality(Expression smaller, Expression larger, boolean strict) {}
