package org.ipla.sampler.internal.warmup;

import org.ipla.prox.internal.Region;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.probe.Descent.Point;
import org.ipla.prox.internal.probe.Location;
import org.ipla.prox.internal.probe.Preconditioner;
import org.ipla.prox.internal.probe.Probe;
import org.ipla.sampler.Noise;
import org.ipla.sampler.Sampler;
import org.ipla.sampler.internal.scheme.Cells;
import org.ipla.sampler.internal.scheme.Faces;
import org.ipla.sampler.internal.scheme.HamiltonianKernel;
import org.ipla.sampler.internal.scheme.Preconditioned;

/**
 * What the warm-up has learnt of one well.
 *
 * @param typical a draw, in the preconditioner's coordinates
 * @param step a leapfrog step at which most trajectories are accepted
 * @param duration a trajectory's mean length in time
 * @param meanValue the mean of V
 * @param radius the largest |w| of the draws
 */
public record WellShape(
        Preconditioner preconditioner,
        Region walls,
        double[] typical,
        double step,
        double duration,
        double meanValue,
        double radius) {
    private static final double SMALL_MOVES = 0.02;
    private static final double SMALLEST_MOVE = 1e-4;
    private static final double OVERDISPERSION = 2;

    /** Returns the typical draw in the target's own coordinates. */
    double[] start() {
        return preconditioner.toPoint(typical);
    }

    /** The logarithm of a law's mass is its entropy less the mean of V. The entropy is taken to be the Gaussian's. */
    Cells.Gaussian gaussian() {
        return new Cells.Gaussian(preconditioner, preconditioner.logVolume() + typical.length / 2.0 - meanValue);
    }

    /** Returns Hamiltonian Monte Carlo in this well, with trajectories of so many times the duration. */
    Sampler hamiltonian(double stretch, HamiltonianKernel.Trouble trouble) {
        Sampler within =
                whitened -> new HamiltonianKernel(whitened, step, duration, Faces.of(walls, preconditioner), trouble) {
                    /** A few moves are far smaller, so that no chain stays long in a corner that it was lucky to enter. */
                    @Override
                    public void step(double[] w, Noise noise) {
                        double chance = noise.uniform() / SMALL_MOVES;
                        double scale = chance < 1 ? StrictMath.pow(SMALLEST_MOVE, chance) : 1;
                        adapt(scale * step, scale * stretch * duration);
                        super.step(w, noise);
                    }
                };
        return Preconditioned.around(preconditioner, within);
    }

    /** Returns a random point that is twice as far out as a draw, or less if V would be higher there than on a Gaussian. */
    double[] dispersed(Probe potential, Noise noise) {
        double[] w = new double[typical.length];
        noise.addNormal(w, OVERDISPERSION);
        double level = meanValue + (Vectors.dot(w, w) - w.length) / 2 + Math.sqrt(w.length);
        double[] from = potential.value(preconditioner.centre()) <= level ? preconditioner.centre() : start();
        Point anchor = new Point(from, potential.value(from));
        double[] way = Vectors.minus(preconditioner.toPoint(w), from);
        return Location.notAbove(potential, Math.max(level, anchor.value() + 1), anchor, way)
                .x();
    }
}
