package org.ipla.prox.internal.proof;

/** A function applied to an argument: what the terms of a {@link Symbolic} are products of. */
record Atom(Primitive function, Symbolic argument) {
    static final Atom VARIABLE = new Atom(Primitive.VARIABLE, Symbolic.ZERO);

    Symbolic derivative() {
        return function == Primitive.VARIABLE
                ? Symbolic.ONE
                : function.slope(argument).times(argument.derivative());
    }

    /** Says if its form shows that it is above 0 everywhere. */
    boolean isPositive() {
        return function.isPositive() || (function == Primitive.GROUP && argument.isPositive());
    }

    // The generated methods are slow to link, which a short command would feel.
    @Override
    public boolean equals(Object other) {
        return other instanceof Atom atom && function == atom.function && argument.equals(atom.argument);
    }

    @Override
    public int hashCode() {
        return 31 * argument.hashCode() + function.name().hashCode();
    }
}
