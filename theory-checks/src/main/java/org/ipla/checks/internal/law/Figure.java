package org.ipla.checks.internal.law;

/** A number that a {@link Summary} can be asked for. */
public sealed interface Figure permits Summary.Quantity, Figure.CentredMoment {
    /** E[|X − x*|^order exp(−rate·|X − x*|²)]. Only a coordinate of a product is asked for a rate above 0. */
    record CentredMoment(double order, double rate) implements Figure {
        public CentredMoment(double order) {
            this(order, 0);
        }
    }
}
