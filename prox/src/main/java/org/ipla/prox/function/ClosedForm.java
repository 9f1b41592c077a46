package org.ipla.prox.function;

/** A function that is given by the three formulas that a {@link CatalogueFunction} leaves open. */
final class ClosedForm extends CatalogueFunction {
    private final Value value;
    private final Subgradient subgradient;
    private final Solver solver;

    interface Value {
        double at(double[] x);
    }

    interface Subgradient {
        void at(double[] x, double[] out);
    }

    interface Solver {
        double solve(double[] x, double norm, double tau, double delta, double[] out);
    }

    ClosedForm(
            int dimension,
            Traits traits,
            Value value,
            Subgradient subgradient,
            Solver solver,
            ConvexFunction... parts) {
        super(dimension, traits, parts);
        this.value = value;
        this.subgradient = subgradient;
        this.solver = solver;
    }

    @Override
    double valueAt(double[] x) {
        return value.at(x);
    }

    @Override
    void subgradientAt(double[] x, double[] out) {
        subgradient.at(x, out);
    }

    @Override
    double solve(double[] x, double norm, double tau, double delta, double[] out) {
        return solver.solve(x, norm, tau, delta, out);
    }
}
