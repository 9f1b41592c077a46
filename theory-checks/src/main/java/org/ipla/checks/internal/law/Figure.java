package org.ipla.checks.internal.law;

import org.ipla.prox.internal.Numbers;

/** A number that a {@link Summary} can be asked for. */
public sealed interface Figure
        permits Summary.Quantity, Figure.CentredMoment, Figure.Divergence, Figure.Renyi, Figure.Rank {
    /** Returns the order of a moment or of a Rényi divergence, and 1 for any other. */
    default double order() {
        return 1;
    }

    /** Returns whether it is a distance from the target, and no moment. */
    default boolean isDistance() {
        return this instanceof Divergence
                || this instanceof Renyi
                || this == Summary.Quantity.KL
                || this == Summary.Quantity.W2_SQUARED;
    }

    /** E[|X − x*|^order exp(−rate·|X − x*|²)]. Only a coordinate of a product is asked for a rate above 0. */
    record CentredMoment(double order, double rate) implements Figure {
        public CentredMoment(double order) {
            this(order, 0);
        }
    }

    /** The distribution function of a quadrature's coordinate. */
    record Rank(double at) implements Figure {}

    /** The total variation, and the relative Fisher information. */
    enum Divergence implements Figure {
        TV,
        FISHER
    }

    /** The Rényi divergence, of a positive order other than 1. */
    record Renyi(double order) implements Figure {
        @Override
        public String toString() {
            return "the Rényi divergence of order " + Numbers.exact(order);
        }
    }
}
