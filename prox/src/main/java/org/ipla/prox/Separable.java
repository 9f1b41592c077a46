package org.ipla.prox;

import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.profile.Formula;
import org.ipla.prox.internal.profile.FormulaSum;
import org.ipla.prox.internal.solver.ScalarProx;
import org.jspecify.annotations.Nullable;

/** V(x) = Σ f(x_i). Its prox is one scalar equation for each coordinate. */
public final class Separable implements HasHessian, HasProx {
    private final int dimension;
    private final Profile profile;
    private final Constants constants;
    private final @Nullable FormulaSum blocks;

    /** Creates Σ f(x_i) on R^d, with what is declared of it. */
    public Separable(int dimension, Profile profile, Constants constants) {
        this.dimension = Require.dimension(dimension);
        this.profile = profile;
        this.constants = constants;
        blocks = profile instanceof Formula f && dimension >= FormulaSum.MIN_DIMENSION
                ? new FormulaSum(f, dimension)
                : null;
    }

    /** Returns f. */
    public Profile profile() {
        return profile;
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public Constants constants() {
        return constants;
    }

    @Override
    public double value(double[] x) {
        if (blocks != null) {
            return blocks.value(x);
        }
        double sum = 0;
        for (double coordinate : x) {
            sum += profile.value(coordinate);
        }
        return sum;
    }

    @Override
    public void gradient(double[] x, double[] out) {
        if (blocks != null) {
            blocks.gradient(x, out);
            return;
        }
        for (int i = 0; i < dimension; i++) {
            out[i] = profile.slope(x[i]);
        }
    }

    @Override
    public void hessianTimes(double[] x, double[] v, double[] out) {
        for (int i = 0; i < dimension; i++) {
            out[i] = profile.curvature(x[i]) * v[i];
        }
    }

    @Override
    public Prox prox() {
        return new Solver();
    }

    private final class Solver implements Prox, BoundBasis.Source {
        private final ScalarProx scalar = new ScalarProx(profile);
        private final double[] input = new double[dimension];
        private final double[] bounds = new double[dimension];
        private int iterations;

        @Override
        public double approximate(double[] x, double tau, double delta, double[] out) {
            Vectors.copy(Require.length("the point", dimension, x), input);
            double bound = solveEach(tau, delta / Math.sqrt(dimension), out);
            // Equal shares of δ fail where one coordinate's rounding needs more than its share.
            return bound > delta && delta > 0 ? solveEach(tau, Double.MIN_VALUE, out) : bound;
        }

        private double solveEach(double tau, double share, double[] out) {
            double modulus = scalar.modulus(tau, constants.curvature());
            iterations = 0;
            for (int i = 0; i < dimension; i++) {
                out[i] = scalar.solve(input[i], tau, modulus, share, -Double.MAX_VALUE);
                bounds[i] = scalar.bound();
                iterations = Math.max(iterations, scalar.iterations());
            }
            return Vectors.norm(bounds) * (1 + Vectors.normError(dimension));
        }

        @Override
        public BoundBasis basis() {
            return Solvers.basis(Separable.this, profile);
        }

        @Override
        public int iterations() {
            return iterations;
        }
    }
}
