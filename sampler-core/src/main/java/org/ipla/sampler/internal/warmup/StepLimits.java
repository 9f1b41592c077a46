package org.ipla.sampler.internal.warmup;

import java.util.function.UnaryOperator;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Eigenpair;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.probe.Probe;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;
import org.ipla.sampler.Samplers;

/**
 * What a short Metropolis run shows of the things that limit an unadjusted step.
 *
 * @param hasWall whether V is infinite within a width or so of the draws
 * @param concavity the most negative curvature seen, as a positive number in the preconditioner's coordinates; or 0
 */
record StepLimits(boolean hasWall, double concavity) {
    private static final int DRAWS = 64;
    private static final int THINNING = 8;
    private static final int PRODUCTS = 4;
    private static final double SECANT = 0.1;

    static StepLimits of(Potential potential, WellShape geometry, Noise noise) {
        Potential whitened = geometry.preconditioner().whiten(potential);
        // One leapfrog step is a step of MALA.
        Kernel kernel = Samplers.mala(geometry.step() * geometry.step() / 2).kernel(whitened);
        double[] w = geometry.typical().clone();
        double[] softest = new double[w.length];
        boolean hasWall = false;
        double concavity = 0;
        for (int draw = 0; draw < DRAWS; draw++) {
            for (int k = 0; k < THINNING; k++) {
                kernel.step(w, noise);
            }
            double[] nearby = w.clone();
            noise.addNormal(nearby, 1);
            hasWall |= !(whitened.value(nearby) < Double.POSITIVE_INFINITY);
            noise.addNormal(softest, 1 / Math.sqrt(w.length));
            UnaryOperator<double[]> hessian = secants(whitened, w);
            softest = Eigenpair.softest(hessian, softest, PRODUCTS).direction();
            // Across a kink the secants are not linear, and only the one along the direction itself is evidence.
            double curvature = Vectors.dot(softest, hessian.apply(softest));
            concavity = Double.isFinite(curvature) ? Math.max(concavity, -curvature) : concavity;
        }
        return new StepLimits(hasWall, concavity);
    }

    /** Returns the Hessian's products at w, which are NaN across a wall. */
    private static UnaryOperator<double[]> secants(Potential potential, double[] w) {
        Probe probe = new Probe(potential);
        double[] here = probe.gradient(w);
        return direction -> {
            double[] there = Vectors.along(w, SECANT, direction);
            double factor = Double.isFinite(probe.value(there)) ? 1 / SECANT : Double.NaN;
            return Vectors.times(factor, Vectors.minus(probe.gradient(there), here));
        };
    }
}
