package org.ipla.sampler.internal.warmup;

import java.util.Arrays;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;
import org.ipla.sampler.Samplers;

/**
 * What a short Metropolis run shows of the things that limit an unadjusted step.
 *
 * @param hasWall whether V is infinite within a width or so of the draws
 * @param concavity the most negative curvature seen, as a positive number in the preconditioner's coordinates; or 0
 */
record Terrain(boolean hasWall, double concavity) {
    private static final int DRAWS = 64;
    private static final int THINNING = 8;
    private static final int ITERATIONS = 4;
    private static final double SECANT = 0.1;

    static Terrain of(Potential potential, Geometry geometry, Noise noise) {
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
            concavity = Math.max(concavity, -leastCurvature(whitened, w, softest));
        }
        return new Terrain(hasWall, concavity);
    }

    /** Turns the direction toward less curvature at w by shifted power iteration, and returns the least that it met. */
    private static double leastCurvature(Potential potential, double[] w, double[] direction) {
        double[] here = new double[w.length];
        double[] product = new double[w.length];
        potential.gradient(w, here);
        double least = 0;
        for (int i = 0; i < ITERATIONS; i++) {
            Vectors.scale(1 / Vectors.norm(direction), direction, direction);
            double[] there = Vectors.along(w, SECANT, direction);
            if (!(potential.value(there) < Double.POSITIVE_INFINITY)) {
                break;
            }
            potential.gradient(there, product);
            Arrays.setAll(product, j -> (product[j] - here[j]) / SECANT);
            double size = Vectors.norm(product);
            if (!(size > 0 && Double.isFinite(size))) {
                break;
            }
            least = Math.min(least, Vectors.dot(direction, product));
            Vectors.addScaled(direction, -0.9 / size, product, direction);
        }
        return least;
    }
}
