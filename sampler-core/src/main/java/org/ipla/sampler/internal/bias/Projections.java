package org.ipla.sampler.internal.bias;

import java.util.List;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Eigenpair;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.probe.Probe;
import org.ipla.sampler.Noise;

/** Two directions along which the draws can be biased though no coordinate shows it. Each is 0 if there is none. */
record Projections(double[] stiffest, double[] pushed) {
    static final List<String> NAMES =
            List.of("x along its stiffest direction", "x along the direction of the prox error");

    private static final int PRODUCTS = 12;

    /** Takes the chains of a {@link CoupledRun} after their burn-in, so that no draw is measured along its own noise. */
    static Projections of(Potential potential, CoupledChains chains, double tau, Noise noise) {
        double[] x = chains.state(0);
        if (x.length == 1) {
            return new Projections(new double[1], new double[1]);
        }
        double[] start = new double[x.length];
        noise.fillNormal(start);
        // The secant is as long as a step's noise, so it sees kinks.
        double[] stiffest = Eigenpair.stiffest(new Probe(potential)::gradient, x, Math.sqrt(2 * tau), start, PRODUCTS);
        double[] judged = chains.state(chains.size() > CoupledRun.LEVELS ? CoupledRun.LEVELS : 0);
        return new Projections(stiffest, unit(Vectors.minus(judged, x)));
    }

    private static double[] unit(double[] vector) {
        double scale = 1 / Vectors.norm(vector);
        return scale > 0 && Double.isFinite(scale) ? Vectors.times(scale, vector) : new double[vector.length];
    }
}
