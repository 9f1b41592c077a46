package org.ipla.checks.internal.law;

import org.ipla.prox.internal.Numbers;

/** A number that a {@link Summary} can be asked for. */
public sealed interface Figure permits Summary.Quantity, Figure.CentredMoment, Figure.OfRatio {
    /** E[|X − x*|^order exp(−rate·|X − x*|²)]. Only a coordinate of a product is asked for a rate above 0. */
    record CentredMoment(double order, double rate) implements Figure {
        public CentredMoment(double order) {
            this(order, 0);
        }
    }

    /** A divergence from the target that, like KL, is a function of the ratio of the two densities. */
    sealed interface OfRatio extends Figure {}

    /** The total variation, and the relative Fisher information. */
    enum Divergence implements OfRatio {
        TV,
        FISHER
    }

    /** The Rényi divergence, of a positive order other than 1. */
    record Renyi(double order) implements OfRatio {
        @Override
        public String toString() {
            return "the Rényi divergence of order " + Numbers.exact(order);
        }
    }
}
