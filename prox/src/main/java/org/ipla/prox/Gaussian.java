package org.ipla.prox;

import static org.ipla.prox.internal.Vectors.EPSILON;

import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.solver.ResidualBound;

/** V(x) = (x − m)·A(x − m)/2, with precision A and mean m. Immutable, so threads may share one. */
public final class Gaussian implements HasHessian, HasProx {
    private final Precision precision;
    private final double[] mean;
    private final Constants constants;

    private Gaussian(Precision precision, double[] mean) {
        this.precision = precision;
        this.mean =
                Require.finite("the mean", Require.length("the mean", precision.eigenvalues().length, mean.clone()));
        constants = Constants.none()
                .withMinimiser(mean)
                .withCurvature(precision.lowerBound())
                .withTails(precision.lowerBound(), 0)
                .withGrowth(1, precision.upperBound() / 2, precision.upperBound());
    }

    /** Returns |x|²/2 on R^d. */
    public static Gaussian standard(int dimension) {
        return diagonal(Vectors.filled(Require.dimension(dimension), 1), new double[dimension]);
    }

    /** Returns the Gaussian whose precision matrix has these positive numbers on its diagonal, and zeros elsewhere. */
    public static Gaussian diagonal(double[] precisions, double[] mean) {
        return new Gaussian(Precision.diagonal(precisions), mean);
    }

    /** Returns the Gaussian with this symmetric positive definite precision matrix. */
    public static Gaussian of(double[][] precision, double[] mean) {
        return new Gaussian(Precision.of(precision), mean);
    }

    /** Returns a copy of m. */
    public double[] mean() {
        return mean.clone();
    }

    /** Returns the eigenvalues of A, in the order of {@link #toEigenbasis}. */
    public double[] eigenvalues() {
        return precision.eigenvalues().clone();
    }

    /** Returns the coordinates of a vector along the orthonormal eigenvectors of A. */
    public double[] toEigenbasis(double[] vector) {
        double[] coordinates = new double[mean.length];
        precision.toEigenbasis(Require.length("the vector", mean.length, vector), coordinates);
        return coordinates;
    }

    @Override
    public int dimension() {
        return mean.length;
    }

    @Override
    public Constants constants() {
        return constants;
    }

    @Override
    public double value(double[] x) {
        double sum = 0;
        for (int i = 0; i < mean.length; i++) {
            sum += (x[i] - mean[i]) * precision.rowTimes(i, x, mean);
        }
        return sum / 2;
    }

    @Override
    public void gradient(double[] x, double[] out) {
        precision.times(x, mean, out);
    }

    @Override
    public void hessianTimes(double[] x, double[] v, double[] out) {
        precision.times(v, out);
    }

    @Override
    public Prox prox() {
        return precision.isDiagonal() ? new DiagonalProx() : new EigenProx();
    }

    private final class DiagonalProx implements Prox, BoundBasis.Proven {
        private final double normOfMean = Vectors.norm(mean);

        @Override
        public double approximate(double[] x, double tau, double unusedDelta, double[] out) {
            Require.length("the point", mean.length, x);
            double[] precisions = precision.eigenvalues();
            for (int i = 0; i < mean.length; i++) {
                out[i] = mean[i] + (x[i] - mean[i]) / (1 + tau * precisions[i]);
            }
            // Four roundings of ε/2 in out − m, and one in the sum; the rest covers the norms' own rounding.
            return EPSILON * (3 * Vectors.norm(out) + 2.5 * normOfMean) + Double.MIN_NORMAL;
        }
    }

    /**
     * Applies (I + τA)⁻¹ in the eigenbasis. The decomposition is not trusted: the {@link ResidualBound} is taken against A
     * itself, and its residual refines the answer if needed.
     */
    private final class EigenProx implements Prox, BoundBasis.Proven {
        private static final int MAX_REFINEMENTS = 3;

        private final double[] input = new double[mean.length];
        private final double[] residual = new double[mean.length];
        private final double[] scratch = new double[mean.length];
        private final double[] remainder = new double[mean.length];
        private int refinements;

        @Override
        public double approximate(double[] x, double tau, double delta, double[] out) {
            Vectors.copy(Require.length("the point", mean.length, x), input);
            Vectors.addScaled(mean, -1, input, residual);
            Vectors.copy(mean, out);
            for (refinements = 0; ; refinements++) {
                correct(tau, out);
                double bound = certify(tau, out);
                if (bound <= delta || refinements == MAX_REFINEMENTS) {
                    return bound > delta && delta > 0 ? sharpen(tau, out) : bound;
                }
            }
        }

        /**
         * Rounding y leaves a residual of ετ‖A‖|y|, which on a stiff matrix is far above its error. So the certificate is
         * taken at y − c, a point between the doubles, with the residual in twice the precision.
         */
        private double sharpen(double tau, double[] y) {
            for (int round = 0; round < MAX_REFINEMENTS; round++) {
                precision.accurateResidual(tau, input, mean, y, residual);
                correct(tau, y);
            }
            double rounding = precision.accurateResidual(tau, input, mean, y, residual);
            Vectors.copy(residual, remainder);
            rounding += EPSILON * Vectors.norm(remainder);
            precision.divide(tau, residual, scratch);
            double correction = Vectors.norm(residual);
            precision.times(residual, scratch);
            for (int i = 0; i < y.length; i++) {
                remainder[i] -= residual[i] + tau * scratch[i];
            }
            rounding += (y.length + 3) * EPSILON * (1 + tau * precision.largestRowSum()) * correction;
            double beyond = (Vectors.norm(remainder) + rounding) / ResidualBound.modulus(tau, precision.lowerBound());
            return (correction + beyond) * (1 + 4 * Vectors.normError(y.length)) + Double.MIN_NORMAL;
        }

        private void correct(double tau, double[] y) {
            precision.divide(tau, residual, scratch);
            Vectors.addScaled(y, -1, residual, y);
        }

        private double certify(double tau, double[] y) {
            for (int i = 0; i < y.length; i++) {
                residual[i] = (y[i] - input[i]) + tau * precision.rowTimes(i, y, mean);
            }
            // Higham's bound for a product with d terms a row, and two more roundings.
            double product = (y.length + 3) * tau * precision.largestRowSum() * Vectors.distance(y, mean);
            double rounding = EPSILON * (product / 2 + Vectors.norm(input) + Vectors.norm(y));
            double size = Vectors.norm(residual) * (1 + 2 * Vectors.normError(y.length));
            return (size + rounding) / ResidualBound.modulus(tau, precision.lowerBound());
        }

        @Override
        public int iterations() {
            return refinements;
        }
    }
}
