package org.ipla.prox.internal.formula;

/** What a node of the graph computes from its operands. Equal rules compute the same. */
public interface Rule {}
