package org.ipla.prox;

/** A potential that brings its own prox solver, which {@link Prox#of} prefers to any other. */
public interface HasProx extends Potential {
    /** Returns a new solver, which shares no warm start with an earlier one. */
    Prox prox();
}
