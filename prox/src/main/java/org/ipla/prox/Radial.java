package org.ipla.prox;

import static org.ipla.prox.internal.Vectors.EPSILON;

import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Rescaling;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.solver.ScalarProx;

/**
 * V(x) = f(|x|). Its prox keeps the direction of x, so one scalar equation gives it in any dimension.
 *
 * @param dimension d
 * @param profile f
 * @param constants what is declared of V
 */
public record Radial(int dimension, Profile profile, Constants constants) implements HasHessian, HasProx {
    /** Checks that d ≥ 1. */
    public Radial {
        Require.dimension(dimension);
    }

    @Override
    public double value(double[] x) {
        return profile.value(Vectors.norm(x));
    }

    @Override
    public void gradient(double[] x, double[] out) {
        double radius = Vectors.norm(x);
        double slope = radius == 0 ? 0 : profile.slope(radius);
        if (radius < Double.MIN_NORMAL) {
            // This close to a cusp, slope/radius can overflow though the gradient is small.
            for (int i = 0; i < out.length; i++) {
                out[i] = x[i] == 0 ? 0 : slope * (x[i] / radius);
            }
        } else {
            Vectors.scale(slope / radius, x, out);
        }
    }

    @Override
    public void hessianTimes(double[] x, double[] v, double[] out) {
        double radius = Vectors.norm(x);
        double along = profile.curvature(radius);
        if (radius == 0) {
            Vectors.scale(along, v, out);
            return;
        }
        double across = profile.slope(radius) / radius;
        double weight = (along - across) * (Vectors.dot(x, v) / radius) / radius;
        Vectors.scale(across, v, out);
        Vectors.addScaled(out, weight, x, out);
    }

    @Override
    public Prox prox() {
        return new Solver();
    }

    private final class Solver implements Prox, BoundBasis.Source, Rescaling {
        private final ScalarProx scalar = new ScalarProx(profile);
        private double bound;

        @Override
        public double approximate(double[] x, double tau, double delta, double[] out) {
            Vectors.scale(factor(x, Vectors.dot(x, x), tau, delta), x, out);
            return bound;
        }

        @Override
        public double factor(double[] x, double squaredNorm, double tau, double delta) {
            Require.length("the point", dimension, x);
            double modulus = scalar.modulus(tau, constants.radialCurvature());
            double radius = Vectors.norm(x, squaredNorm);
            double radiusError = Vectors.normError(dimension);
            if (radiusError * radius > delta * Math.min(1, modulus) / 8) {
                radius = Vectors.accurateNorm(x);
                radiusError = 2 * EPSILON;
            }
            // An error in |x| moves the scalar root by up to 1/modulus of itself, and rescales the result.
            double roundingPerRadius = (2 * radiusError + EPSILON) / modulus;
            double left = delta - roundingPerRadius * radius;
            double share = left > 0 ? left : Math.min(delta, Double.MIN_VALUE);
            double moved = scalar.solve(radius, tau, modulus, share, 0);
            // The share of δ for rounding assumed that the radius shrinks. If it grew, solve to full precision.
            if (moved > radius && delta > 0 && boundFor(radius, radiusError, modulus, moved) > delta) {
                moved = scalar.solve(radius, tau, modulus, Double.MIN_VALUE, 0);
            }
            bound = boundFor(radius, radiusError, modulus, moved);
            double factor = moved / radius;
            return Double.isFinite(factor) ? factor : atOrigin(moved);
        }

        private double atOrigin(double moved) {
            if (moved > bound) {
                throw new NumericalException(
                        "V peaks at the origin, so its prox there is not unique: it is every point at a distance of about "
                                + Numbers.rounded(moved, 4));
            }
            bound += moved;
            return 0;
        }

        private double boundFor(double radius, double radiusError, double modulus, double moved) {
            return scalar.bound() + radiusError * radius / modulus + (radiusError + EPSILON) * moved;
        }

        @Override
        public double bound() {
            return bound;
        }

        @Override
        public BoundBasis basis() {
            return Solvers.basis(Radial.this, profile);
        }

        @Override
        public int iterations() {
            return scalar.iterations();
        }
    }
}
