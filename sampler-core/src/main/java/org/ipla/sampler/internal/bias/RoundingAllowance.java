package org.ipla.sampler.internal.bias;

import java.util.concurrent.atomic.DoubleAccumulator;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.prox.internal.Rescaling;
import org.ipla.prox.internal.Vectors;

/**
 * Lets chains go on where rounding puts a {@link DefaultDelta} out of reach, since no search can see every point that they
 * will visit. The kernel is told that δ was met, so the caller must report {@link #largestError} beside the run's own.
 */
public final class RoundingAllowance {
    // An error above both of these shares, of the noise and of the state, is a failed solve and still stops the chain.
    private static final double OF_NOISE = 1e-4;
    private static final double OF_STATE = 1e-12;

    private final DoubleAccumulator largest = new DoubleAccumulator(Math::max, 0);

    /** Returns the potential's solver, with the allowance. */
    public Prox solver(Potential potential) {
        Prox prox = Prox.of(potential);
        return prox instanceof Rescaling radial ? new RadialSolver(prox, radial) : new Solver(prox);
    }

    /** Returns the largest bound that was allowed though it was above δ, or 0. */
    public double largestError() {
        return largest.get();
    }

    private double allow(double bound, double[] x, double tau, double delta) {
        if (delta > 0
                && bound > delta
                && bound <= Math.max(OF_NOISE * Math.sqrt(2 * tau), OF_STATE * Vectors.norm(x))) {
            largest.accumulate(bound);
            return delta;
        }
        return bound;
    }

    private class Solver implements Prox {
        private final Prox prox;

        Solver(Prox prox) {
            this.prox = prox;
        }

        @Override
        public double approximate(double[] x, double tau, double delta, double[] out) {
            return allow(prox.approximate(x, tau, delta, out), out, tau, delta);
        }
    }

    private final class RadialSolver extends Solver implements Rescaling {
        private final Rescaling radial;
        private double bound;

        RadialSolver(Prox prox, Rescaling radial) {
            super(prox);
            this.radial = radial;
        }

        @Override
        public double factor(double[] x, double squaredNorm, double tau, double delta) {
            double factor = radial.factor(x, squaredNorm, tau, delta);
            bound = allow(radial.bound(), x, tau, delta);
            return factor;
        }

        @Override
        public double bound() {
            return bound;
        }
    }
}
